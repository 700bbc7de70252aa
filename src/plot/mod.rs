//! Curves of a self-energy, and their pictures.
