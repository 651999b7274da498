// Python, off the page's thread. It answers one question at a time with clawlib.teaching.live.
const folder = new URL("../lite/static/pyodide/", import.meta.url).href;

async function load() {
  postMessage({ progress: "Loading Python (about 10 MB, only the first time)" });
  const { loadPyodide } = await import(`${folder}pyodide.mjs`);
  const python = await loadPyodide({ indexURL: folder, packages: ["clawlib"], stdout() {} });
  postMessage({ progress: "Starting networkx and clawlib" });
  return python.pyimport("clawlib.teaching.live").answer;
}

load().then((answer) => {
  onmessage = ({ data: [name, values] }) => {
    try {
      postMessage({ answer: JSON.parse(answer(name, JSON.stringify(values))) });
    } catch (error) {
      postMessage({ failure: `Python failed with ${error.message.trim().split("\n").pop()}` });
    }
  };
  postMessage({ ready: true });
}, () => postMessage({ broken: true }));
