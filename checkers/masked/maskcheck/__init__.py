"""The modules of check-masked. docs/check-masked.md gives the rules that they apply, with proofs."""
