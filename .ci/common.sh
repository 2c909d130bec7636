# What the scripts in this folder share. They need Debian or Ubuntu on x86-64, and Rust.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

target_dir=$(realpath -m "${CARGO_TARGET_DIR:-target}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

opengl_packages=(libegl1 libgl1 libgl1-mesa-dri)
window_packages=(libxkbcommon-x11-0 libxcursor1 libxi6 libx11-xcb1)

fail() {
    echo "$0: $*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of these packages that are missing.
need() {
    if [ "$(dpkg-query --show --showformat '${db:Status-Status}\n' "$@" 2>&1 | sort -u)" != installed ]; then
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
    fi
}

# self_test DRIVER COMMAND...: runs the self-test of the teaset that COMMAND starts. It fails too if
# another driver drew, as happens in silence when the one that was asked for cannot load.
self_test() {
    local driver=$1
    shift
    "$@" self-test --out "$target_dir/self-test" | tee "$scratch/self-test"
    grep -qE "^(Renderer|OpenGL) .*$driver" "$scratch/self-test" || fail "$driver did not draw"
}

windows_target=x86_64-pc-windows-gnu

# Runs a cargo command for Windows. If rustup does not have that target, Debian's compiler builds
# the standard library from its source.
cargo_for_windows() {
    local command=$1
    shift
    need gcc-mingw-w64-x86-64-win32 >&2
    if rustup target list --installed 2>/dev/null | grep -qx $windows_target; then
        cargo "$command" --locked --target $windows_target "$@"
    else
        need rustc-web rust-web-src cargo-web >&2
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo "$command" --locked \
            -Zbuild-std=std,panic_abort,panic_unwind --target $windows_target "$@"
    fi
}

# Starts an X server with no screen, and a fresh Windows under Wine, until the script ends.
start_wine() {
    need "${opengl_packages[@]}" wine wine64 xvfb gcc-mingw-w64-x86-64-win32
    mkfifo "$scratch/display"
    Xvfb -displayfd 3 -screen 0 1600x900x24 -nolisten tcp -noreset 3>"$scratch/display" 2>/dev/null &
    x_server=$!
    trap 'wineserver --kill || true; wineserver --wait; kill $x_server; rm -rf "$scratch"' EXIT
    DISPLAY=:$(head -n 1 "$scratch/display")
    export DISPLAY LANG=C.UTF-8 LC_ALL=C.UTF-8 WINEPREFIX="$scratch/wine" WINEDEBUG=-all
    export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe="
    unset WAYLAND_DISPLAY
    wineboot --init >/dev/null 2>&1

    # Rust's standard library takes its random numbers from a library that Wine 8 lacks.
    local library="$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
    [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - -ladvapi32 <<'END'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG size);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T size) {
    return SystemFunction036(buffer, size);
}
END
}
