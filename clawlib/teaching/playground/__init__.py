"""Links to the site's playground."""
