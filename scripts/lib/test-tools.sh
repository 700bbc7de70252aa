# shellcheck shell=bash
# The programs that the tests check Keldraw against. Source setup.sh first.

need_latex() {
  local file
  for file in article.cls beamer.cls tikz.sty ngerman.ldf french.ldf; do
    have pdflatex && kpsewhich "$file" >/dev/null && continue
    apt_install "Install TeX Live with beamer, TikZ and babel's German and French." \
      texlive-{latex-base,latex-recommended,pictures,lang-german,lang-french}
    return
  done
}

# Exports KELDRAW_PYTHON. The python3 on PATH is often not the one that Debian's packages serve.
need_sympy() {
  local python
  for python in "${KELDRAW_PYTHON:-python3}" /usr/bin/python3; do
    if "$python" -c 'from sympy.parsing.mathematica import parse_mathematica' 2>/dev/null; then
      export KELDRAW_PYTHON=$python
      return
    fi
  done
  apt_install "Set KELDRAW_PYTHON to a Python that has SymPy 1.11 or newer." python3-sympy
  export KELDRAW_PYTHON=/usr/bin/python3
}

need_test_tools() {
  need_rust
  need_rust_linters
  need_node 20.19
  need_npm_packages test
  need_command git git
  need_command shellcheck shellcheck
  need_command form form
  [[ -n ${KELDRAW_CHROMIUM:-} ]] || need_command chromium chromium
  need_command firefox-esr firefox-esr
  need_latex
  need_sympy
  need_python_tools ruff==0.17.8 mypy==2.5.0
  need_build_tools
}
