#!/bin/sh
# What changes from base to california: the summary, then the rows that differ.
set -eu
api="${TTF_URL:-http://localhost:5080}/api/v1"
file="${1:-$(dirname "$0")/../csv/quotes.csv}"

curl -sS --fail-with-body -w "\n" --data-binary "@$file" "$api/quote/compare?from=base&to=california"
curl -sS --fail-with-body -H "Accept: text/csv" --data-binary "@$file" "$api/quote/compare?from=base&to=california"
