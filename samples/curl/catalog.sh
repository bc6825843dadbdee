#!/bin/sh
# Every calculation, and the rules of each of Foo's providers.
set -eu
api="${TTF_URL:-http://localhost:5080}/api/v1"

curl -sS --fail-with-body -w "\n" "$api/calculations"
curl -sS --fail-with-body -w "\n" "$api/foo/providers"
