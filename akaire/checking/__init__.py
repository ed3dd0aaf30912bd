"""From files to their reports: workers, the cache, baselines and safe fixes."""
