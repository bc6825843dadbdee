#!/bin/sh
# Prices a spreadsheet: the file given, or a sample as a German Excel saves it.
set -eu
api="${TTF_URL:-http://localhost:5080}/api/v1"
file="${1:-$(dirname "$0")/../csv/quotes-excel.csv}"

curl -sS --fail-with-body --data-binary "@$file" "$api/quote/batch"
