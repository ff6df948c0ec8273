"""`dia serve`: an archive in the browser. All but `access` needs the extra named serve."""
