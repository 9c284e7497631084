"""The modules of check-masked. docs/reference/check-masked.md gives the rules that they apply, with proofs."""
