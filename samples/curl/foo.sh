#!/bin/sh
# Foo's answer, by GET and by POST.
set -eu
api="${TTF_URL:-http://localhost:5080}/api/v1"

curl -sS --fail-with-body -w "\n" "$api/foo?provider=base&a=true&b=true&c=false&d=123&e=456&f=789"
curl -sS --fail-with-body -w "\n" "$api/foo?provider=specialized2" -d '{"a":true,"b":true,"d":123,"e":456,"f":789}'
