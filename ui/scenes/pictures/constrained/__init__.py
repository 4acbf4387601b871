"""Pictures of the methods for problems with constraints."""
