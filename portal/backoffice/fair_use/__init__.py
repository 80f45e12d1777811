"""Fair-use cases, signs to review and requests for proof."""
