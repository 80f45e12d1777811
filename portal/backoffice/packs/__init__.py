"""The pack catalogue, and the packs that lines have bought."""
