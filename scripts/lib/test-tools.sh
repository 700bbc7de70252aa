# shellcheck shell=bash
# The programs that the tests check Keldraw against. Source setup.sh first.

need_latex() {
  local file
  for file in article.cls beamer.cls tikz.sty pgfplots.sty ngerman.ldf french.ldf; do
    have pdflatex && kpsewhich "$file" >/dev/null && continue
    apt_install "Install TeX Live with beamer, TikZ, pgfplots and babel's German and French." \
      texlive-{latex-base,latex-recommended,pictures,lang-german,lang-french}
    return
  done
}

# Exports KELDRAW_PYTHON. The python3 on PATH is often not the one that Debian's packages serve.
find_sympy() {
  local python
  for python in "${KELDRAW_PYTHON:-python3}" /usr/bin/python3 "$CACHE/python/bin/python"; do
    "$python" -c 'import numpy, scipy; from sympy.parsing.mathematica import parse_mathematica' 2>/dev/null &&
      export KELDRAW_PYTHON=$python && return
  done
  return 1
}

need_sympy() {
  find_sympy && return
  try_apt_install python3-sympy python3-numpy python3-scipy && find_sympy && return
  need_python_tools sympy==1.14.0 'numpy>=1.24' 'scipy>=1.10'
  find_sympy || fail "Set KELDRAW_PYTHON to a Python that has NumPy, SciPy, and SymPy 1.11 or newer."
}

# find_browser VARIABLE COMMAND...: exports the path of the first that exists, unless the user has set VARIABLE.
find_browser() {
  local variable=$1 name path
  shift
  if [[ -n ${!variable:-} ]]; then
    have "${!variable}" || fail "$variable is ${!variable}, which is not a program."
    set -- "${!variable}"
  fi
  for name; do
    for path in "$name" {,"$HOME"}"/Applications/${name/#firefox/Firefox}.app/Contents/MacOS/$name"; do
      path=$(command -v "$path") && export "$variable=$path" && return
    done
  done
  return 1
}

# need_browser VARIABLE "PACKAGE..." COMMAND...: Debian and Ubuntu each have one of the packages.
need_browser() {
  local variable=$1 packages=$2 package
  shift 2
  local advice="Install $1, or set $variable to the path of its program."
  find_browser "$variable" "$@" && return
  for package in $packages; do
    try_apt_install "$package" && find_browser "$variable" "$@" && return
  done
  fail "$advice"
}

need_chromium() {
  need_browser KELDRAW_CHROMIUM "chromium chromium-browser" \
    chromium google-chrome google-chrome-stable chromium-browser "Google Chrome" Chromium
}

need_firefox() { need_browser KELDRAW_FIREFOX "firefox-esr firefox" firefox firefox-esr; }

need_test_packages() {
  need_node 20.19
  need_npm_packages test
}

# need_for STEP: what that step of scripts/test runs, and no more.
need_for() {
  case $1 in
    lint)
      need_rust
      need_rust_linters
      need_wasm_target
      need_test_packages
      need_command shellcheck shellcheck
      need_python_tools ruff==0.17.8 mypy==2.5.0
      ;;
    rust)
      need_rust
      need_command form form
      need_latex
      need_sympy
      ;;
    scripts)
      need_node 20.19
      need_command git git
      ;;
    install)
      need_rust
      need_command git git
      ;;
    browser)
      need_test_packages
      need_chromium
      need_firefox
      need_build_tools
      ;;
    webkit)
      need_test_packages
      need_chromium
      need_command WebKitWebDriver webkit2gtk-driver
      need_command xvfb-run xvfb xauth
      need_build_tools
      ;;
  esac
}
