"""Tables, programs and pictures to and from arrays."""
