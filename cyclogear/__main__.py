"""`python -m cyclogear`."""

from cyclogear.cli.main import main

if __name__ == "__main__":
    main()
