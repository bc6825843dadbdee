#!/usr/bin/env bash
# Runs two replicas behind nginx.conf on loopback, under 15 seconds of load. Meanwhile it changes the rules and kills
# a replica, and it fails if any answer is missing or wrong. Needs nginx, wrk and curl.
# Usage: deploy/replicas.sh [the ttf command]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
ttf=${1:-ttf}
front=127.0.0.1:${TTF_PROXY_PORT:-18080}
work=$(mktemp -d)
chmod 755 "$work"
replicas=()
addresses=()
export no_proxy='*' PATH="$PATH:/usr/sbin"

clean_up() {
  # shellcheck disable=SC2046 # Each process id is a word of its own.
  kill $(jobs -p) $(cat "$work/nginx.pid" 2>/dev/null) 2>/dev/null || true
  wait
  rm -rf "$work"
}
trap clean_up EXIT

eventually() {
  for _ in $(seq 300); do
    "$@" && return
    sleep 0.1
  done
  echo "Gave up waiting for: $*" >&2
  return 1
}

set_rate() {
  printf 'input Net: decimal\noutput Rate: int\noutput Tax: decimal\nRate = %s\nTax = Net * Rate / 100\n' "$1" >"$work/next"
  mv "$work/next" "$work/rules/tax/base.rules"
}

has_new_rules() { [ "$(curl -sS "http://$1/api/v1/tax?net=50")" = '{"Rate":21,"Tax":10.5}' ]; }

mkdir -p "$work/rules/tax"
set_rate 20
for replica in 0 1; do
  Ttf__TrustedProxies=127.0.0.1 "$ttf" --rules "$work/rules" --urls http://127.0.0.1:0 >"$work/$replica.log" &
  replicas+=($!)
  eventually grep -qs 'Now listening' "$work/$replica.log"
  addresses+=("$(grep -om1 '127.0.0.1:[0-9]*' "$work/$replica.log")")
done

sed -e "s/127.0.0.1:5081/${addresses[0]}/" -e "s/127.0.0.1:5082/${addresses[1]}/" -e "s/127.0.0.1:8080/$front/" "$here/nginx.conf" >"$work/nginx.conf"
nginx -e stderr -p "$work" -c nginx.conf

wrk --threads 1 --connections 8 --duration 15s --timeout 10s --script "$here/replicas.lua" "http://$front/api/v1/tax?net=50" &
load=$!
sleep 3
set_rate 21
eventually has_new_rules "${addresses[0]}"
eventually has_new_rules "${addresses[1]}"
sleep 2
kill -KILL "${replicas[0]}"
wait "${replicas[0]}" 2>/dev/null || true
wait "$load"

grep -qF "${addresses[0]}, ${addresses[1]}" "$work/access.log" || { echo "The load never met the dead replica." >&2; exit 1; }
rows=$( (echo Net; seq 300000) | curl -sS --fail --data-binary @- "http://$front/api/v1/tax/batch" | grep -c ',21,')
[ "$rows" = 300000 ] || { echo "A batch of 300000 rows gave $rows answers." >&2; exit 1; }
echo "No answer was failed or wrong."
