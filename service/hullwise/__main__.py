from hullwise.cli import app

app(prog_name="hullwise")
