"""From noon reports to a fouling trend, as pure functions. Follows Aas-Hansen (2010)."""
