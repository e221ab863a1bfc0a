"""The kinds of reduction gearing. Each offers candidates for a duty, makes their parts and states their limits."""
