# shellcheck shell=bash
# Installs what the scripts need, when it is missing. Sourcing this moves to the project's root.
# The scripts keep to Bash 3.2, which is what a Mac has.
#
#   KELDRAW_WASM_TARGET_DIR   cargo's target folder for WebAssembly (default: target/wasm)
#   KELDRAW_WASM_ROUTE        "debian" to use Debian's compiler even where rustup has the target

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
WASM_BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
TRUNK_VERSION=0.21.14
WASM=wasm32-unknown-unknown
# Outside the checkout, so that a fresh clone reuses the tools.
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/keldraw
PATH=$CACHE/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf '==> %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# at_least VERSION MINIMUM
at_least() { [[ -n $1 && $(printf '%s\n' "$1" "$2" | sort -V | head -n 1) == "$2" ]]; }

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# try_apt_install PACKAGE...
try_apt_install() {
  local package missing=()
  have apt-get || return
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || have sudo || fail "ask an administrator to run: apt-get install ${missing[*]}"
  say "Installing with apt-get: ${missing[*]}"
  as_root apt-get update -qq || say "apt-get update failed; trying the lists at hand"
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# apt_install ADVICE PACKAGE...: ADVICE says what to do where Debian's packages cannot be had.
apt_install() { try_apt_install "${@:2}" || fail "$1"; }

# need_command COMMAND PACKAGE...
need_command() {
  local name=$1
  shift
  have "$name" || apt_install "Install $name, put it on your PATH and run this again." "$@"
}

# rustup has no time limit of its own, and a closed network can leave it waiting.
try_rustup() {
  have rustup || return 1
  say "Trying: rustup $*"
  if have timeout; then timeout 120 rustup "$@"; else rustup "$@"; fi
}

# Links Debian's compiler into a folder of its own, so that it can lead PATH without the rest of /usr/bin.
install_debian_rust() {
  apt_install "Install Rust $RUST_VERSION or newer with rustup, then run: rustup target add $WASM" \
    rustc-web cargo-web rust-web-src rust-web-clippy lld-22
  mkdir -p "$CACHE/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$CACHE/debian-rust/"
}

rust_is_recent() { at_least "$(rustc --version 2>/dev/null | cut -d ' ' -f 2)" "$RUST_VERSION"; }

need_rust() {
  need_command cc gcc libc6-dev
  rust_is_recent && return
  say "Rust $RUST_VERSION or newer is needed"
  if try_rustup toolchain install "$RUST_VERSION" --profile minimal; then
    export RUSTUP_TOOLCHAIN=$RUST_VERSION
  else
    install_debian_rust
    PATH=$CACHE/debian-rust:$PATH
  fi
  rust_is_recent || fail "found $(rustc --version). Install Rust $RUST_VERSION or newer with rustup."
}

need_rust_linters() {
  cargo clippy --version &>/dev/null && cargo fmt --version &>/dev/null && return
  if [[ $(command -v cargo) == "$CACHE"/* ]] || ! try_rustup component add clippy rustfmt; then
    apt_install "Run: rustup component add clippy rustfmt" rust-web-clippy rustfmt-web
    ln -sf /usr/bin/{cargo-fmt,rustfmt} "$CACHE/debian-rust/" 2>/dev/null || true
  fi
}

# Sets WASM_ENV, which with_wasm applies.
need_wasm_target() {
  local target_dir=${KELDRAW_WASM_TARGET_DIR:-$PWD/target/wasm}
  WASM_ENV=("CARGO_TARGET_DIR=$target_dir")
  if [[ ${KELDRAW_WASM_ROUTE:-} != debian ]]; then
    compgen -G "$(rustc --print target-libdir --target $WASM)/libstd-*" >/dev/null && return
    # Once the Debian route is set up, rustup is not kept waiting on at every build.
    [[ ! -d $CACHE/debian-rust ]] && try_rustup target add $WASM && return
  fi
  say "Building WebAssembly with Debian's Rust, which compiles the standard library for it"
  install_debian_rust
  # A target folder of its own: two compilers in one would undo each other's work.
  WASM_ENV=(
    "CARGO_TARGET_DIR=$target_dir/debian"
    "PATH=$CACHE/debian-rust:$PATH"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  )
}

with_wasm() { env "${WASM_ENV[@]}" "$@"; }

has_version() { [[ $("$1" --version 2>/dev/null) == "$1 $2"* ]]; }

# try_ready_built COMMAND VERSION: takes it from conda-forge, if a package manager for that is here.
try_ready_built() {
  local name=$1 version=$2 manager prefix=$CACHE/ready/$1
  has_version "$name" "$version" && return
  for manager in micromamba mamba conda; do
    have "$manager" || continue
    say "Installing $name $version with $manager into $prefix"
    rm -rf "$prefix"
    "$manager" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$name=$version" ||
      continue
    mkdir -p "$CACHE/bin"
    ln -sf "$prefix/bin/$name" "$CACHE/bin/"
    hash -r
    has_version "$name" "$version" && return
    rm -f "$CACHE/bin/$name"
  done
  return 1
}

# need_crate COMMAND CRATE VERSION [FLAG...]
need_crate() {
  local name=$1 crate=$2 version=$3
  shift 3
  has_version "$name" "$version" && return
  say "Compiling $crate $version into $CACHE/bin. This takes some minutes, once."
  # Unoptimised, these tools compile in a fraction of the time and are still quick enough.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off \
    cargo install --force --root "$CACHE" "$crate@$version" --bin "$name" "$@" ||
    fail "could not install $crate. Check your connection, or put $name $version on your PATH."
  hash -r
}

# need_node MINIMUM
need_node() {
  need_command node nodejs
  need_command npm npm
  at_least "$(node -p process.versions.node)" "$1" ||
    fail "found Node.js $(node --version). Install Node.js $1 or newer and run this again."
}

# need_npm_packages build|test: the packages for tests include those for the build.
need_npm_packages() {
  local stamp=node_modules/.keldraw lock flag=--include=dev
  lock=$(cksum <package-lock.json)
  grep -sqxF -e "$1 $lock" -e "test $lock" "$stamp" && return
  [[ $1 == test ]] || flag=--omit=dev
  say "Installing the $1 tools of package.json into node_modules"
  npm ci --no-audit --no-fund "$flag" || fail "npm ci failed. Check your connection and run this again."
  echo "$1 $lock" >"$stamp"
}

# need_python_tools NAME==VERSION...: installs them in $CACHE/python.
need_python_tools() {
  local venv=$CACHE/python
  grep -sqxF "$*" "$venv/installed" && return
  need_command python3 python3
  python3 -c 'import ensurepip' 2>/dev/null || apt_install "Install Python's venv module." python3-venv
  say "Installing with pip into $venv: $*"
  { python3 -m venv "$venv" && "$venv/bin/pip" install --quiet --disable-pip-version-check "$@"; } ||
    fail "pip could not install $*. Check your connection and run this again."
  echo "$*" >>"$venv/installed"
}

need_build_tools() {
  need_rust
  need_node 18
  need_npm_packages build
  need_wasm_target
  try_ready_built trunk "$TRUNK_VERSION" || need_crate trunk trunk "$TRUNK_VERSION" --locked
  # Not --locked: its lock file names a crate version that cannot always be had.
  need_crate wasm-bindgen wasm-bindgen-cli "$WASM_BINDGEN_VERSION"
}
