#!/bin/sh
# An answer, with the rules that gave it.
set -eu
api="${TTF_URL:-http://localhost:5080}/api/v1"

curl -sS --fail-with-body -w "\n" "$api/quote/explain?provider=texas&start=2026-03-01&driverAge=22&carValue=18500"
