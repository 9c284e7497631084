# Copy this to .github/workflows/. It expects quadinv as the folder or submodule `quadinv`, and your
# certificates in `results`. It passes only if every file there is proved, in subfolders too, and
# each required n has a decomposition of the inverse. Add --max-steps K to bound the lengths, and
# --target T for another exponent.
name: Verify certificates
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          submodules: true
      - run: make -C quadinv verifier
      - shell: bash
        run: |
          find -L results ! -type d -print0 > "$RUNNER_TEMP/files"
          files=(); while IFS= read -r -d '' file; do files+=("$file"); done < "$RUNNER_TEMP/files"
          quadinv/build/bin/verify --quiet --odd --require 33..249 "${files[@]}"
