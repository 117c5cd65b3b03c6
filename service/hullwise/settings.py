"""Settings, read from environment variables that start with HULLWISE_."""

from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="HULLWISE_", env_ignore_empty=True)

    database_url: str = "sqlite:///hullwise.db"
    demo_database_url: str = "sqlite:///hullwise-demo.db"
    # A running job that has shown no progress for this long is handed to another worker.
    job_takeover_seconds: float = 15.0
