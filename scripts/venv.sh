# Sourced by the other scripts: sets $root, and makes $root/.venv if it is missing.
root=$(cd "$(dirname "$0")/.." && pwd)
if [ ! -x "$root/.venv/bin/pip" ]; then
    "${PYTHON:-python3}" -m venv "$root/.venv" >&2
fi

install() {
    "$root/.venv/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
}
