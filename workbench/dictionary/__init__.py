"""The dictionary as a relational database, as in CRITAC: canned queries, ad hoc ones, and a user's views."""
