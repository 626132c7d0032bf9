# Runs the nightly suite against a fixed baseline, and keeps the report.
name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      accept:
        description: Ignore the baseline, and make this run the new one
        type: boolean
        default: false

permissions:
  contents: read

concurrency: nightly

jobs:
  nightly:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    steps:
      - name: Install git
        run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - name: Build
        run: |
          git config --global --add safe.directory "$PWD"
          ./Allrun --dry-run
      - uses: actions/cache/restore@v4
        with:
          path: baseline.json
          key: baseline-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: baseline-
      - name: Run
        id: run
        env:
          ACCEPT: ${{ inputs.accept }}
        run: |
          options=()
          if [[ -f baseline.json && $ACCEPT != true ]]; then options=(--baseline baseline.json); fi
          build/bin/vofcheck run nightly --out nightly --timeout 1800 --strict "${options[@]}"
          if ((${#options[@]} == 0)); then
            cp nightly/results.json baseline.json
            echo "new=true" >>"$GITHUB_OUTPUT"
          fi
      # The first night that passes stays the baseline until another is accepted, so small changes add up.
      - uses: actions/cache/save@v4
        if: steps.run.outputs.new == 'true'
        with:
          path: baseline.json
          key: baseline-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: nightly-${{ github.run_attempt }}
          path: |
            nightly/report.html
            nightly/results.json
            nightly/junit.xml
            nightly/runs/*/log.solver
