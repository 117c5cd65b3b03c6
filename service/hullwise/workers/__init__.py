"""Durable jobs. They take ids, and are safe to run twice."""
