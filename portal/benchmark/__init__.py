"""`grosz benchmark`: the product's speed beside baselines measured in the same run."""
