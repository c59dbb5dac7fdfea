# rattler-build build --experimental --recipe packaging/conda
# The version is read from Cargo.toml, which is what needs --experimental.
context:
  version: ${{ load_from_file("../../Cargo.toml").package.version }}

recipe:
  name: rankle-packages
  version: ${{ version }}

source:
  path: ../..

outputs:
  - package:
      name: librankle
    build:
      script:
        - if: unix
          then:
            - make install PREFIX="$PREFIX" RUST_TARGET="$CARGO_BUILD_TARGET" EMULATOR="${CROSSCOMPILING_EMULATOR:-}"
            - python3 packaging/notices.py NOTICES "$CARGO_BUILD_TARGET"
          else:
            - cmake -G Ninja -S . -B build -DCMAKE_INSTALL_PREFIX="%LIBRARY_PREFIX%"
            - cmake --build build --target install
            - cargo install --locked --no-track --path . --root "%LIBRARY_PREFIX%"
            - python packaging/notices.py NOTICES
    requirements:
      build:
        - ${{ compiler("c") }}
        - ${{ stdlib("c") }}
        - ${{ compiler("rust") }}
        - python >=3.10
        - if: unix
          then: make
          else: [cmake, ninja]
      run_exports:
        - ${{ pin_subpackage("librankle", upper_bound="x") }}
    tests:
      - script: rankle count combinations:52,5
      - package_contents:
          include: [rankle.h, rankle.hpp]
          files:
            - if: unix
              then: lib/librankle${{ ".dylib" if osx else ".so" }}
              else: [Library/bin/rankle.dll, Library/lib/rankle.dll.lib]

  - package:
      name: rankle
    build:
      # The wheel takes the library that the other package has built.
      script:
        - if: unix
          then: RANKLE_LIBRARY="$PREFIX/lib/librankle$SHLIB_EXT" "$PYTHON" -m pip install --no-deps --no-build-isolation .
          else:
            - set "RANKLE_LIBRARY=%LIBRARY_BIN%\rankle.dll"
            - '"%PYTHON%" -m pip install --no-deps --no-build-isolation .'
        - python packaging/notices.py NOTICES
    requirements:
      build:
        - ${{ compiler("c") }}
        - ${{ stdlib("c") }}
        - ${{ compiler("rust") }}
        - cmake
        - ninja
      host:
        - ${{ pin_subpackage("librankle", exact=True) }}
        - pip
        - python >=3.10
        - scikit-build-core >=1.1
      run:
        - numpy >=1.24
        - python
      ignore_run_exports:
        from_package: [librankle]
    tests:
      - script: python -c "import rankle; assert len(rankle.combinations(52, 5)) == 2598960"

about:
  summary: Ranks combinatorial objects and finds graph isomorphisms, exactly and fast
  license: MIT OR Apache-2.0
  license_file: [LICENSE-APACHE, LICENSE-MIT, NOTICES]
