# shellcheck shell=bash
# Functions that install what the other scripts need. Source this file.

repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

apt_get() {
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" >&2
}

# Installs those of the named packages that are missing. Does nothing on a system without apt.
install_debian_packages() {
    command -v apt-get >/dev/null || return 0
    local package missing=()
    for package in "$@"; do
        if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
            missing+=("$package")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}" >&2
    apt_get update || true
    apt_get install -y --no-install-recommends "${missing[@]}"
}

# Provides the named commands and modules, at the versions in tools/requirements.txt. They go into a
# virtual environment under target, so the system's Python is left alone.
install_python_tools() {
    local environment=$repository/target/python tool missing=()
    for tool in "$@"; do
        [ -x "$environment/bin/$tool" ] || "$environment/bin/python" -c "import $tool" 2>/dev/null || missing+=("$tool")
    done
    if [ ${#missing[@]} -gt 0 ]; then
        echo "Installing ${missing[*]} into target/python" >&2
        python3 -c 'import ensurepip' 2>/dev/null || install_debian_packages python3-venv || return
        [ -x "$environment/bin/pip" ] || python3 -m venv "$environment" || return
        "$environment/bin/pip" install --quiet --disable-pip-version-check \
            --constraint "$repository/tools/requirements.txt" "${missing[@]}" >&2 || return
    fi
    export PATH=$environment/bin:$PATH
}
