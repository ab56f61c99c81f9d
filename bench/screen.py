"""Counts the pairs of a pattern and a molecule that holds it, by RDKit's substructure library.

    python3 screen.py PATTERNS.sdf MOLECULES.sdf

Either file may be gzipped. Atoms are compared by element and bonds by type, as they are written, like giso's
--vertex-label element. The time that is printed is the CPU time of the search alone, on one thread, after the molecules
have been read and indexed.
"""
from __future__ import annotations

import gzip
import sys
import time
from collections.abc import Iterator

from rdkit import Chem, RDLogger
from rdkit.Chem import rdSubstructLibrary


def molecules(path: str) -> Iterator[Chem.Mol]:
    with gzip.open(path) if path.endswith(".gz") else open(path, "rb") as file:
        for number, molecule in enumerate(Chem.ForwardSDMolSupplier(file, sanitize=False, removeHs=False), 1):
            if molecule is None:
                raise SystemExit(f"{path}: RDKit cannot read record {number}")
            molecule.UpdatePropertyCache(strict=False)
            yield molecule


def main(patterns_path: str, molecules_path: str) -> None:
    RDLogger.DisableLog("rdApp.warning")
    patterns = list(molecules(patterns_path))
    for pattern in patterns:
        for atom in pattern.GetAtoms():  # RDKit compares these only where the pattern has them
            atom.SetFormalCharge(0)
            atom.SetIsotope(0)
    library = rdSubstructLibrary.SubstructLibrary(rdSubstructLibrary.MolHolder(), rdSubstructLibrary.PatternHolder())
    for molecule in molecules(molecules_path):
        library.AddMol(molecule)
    start = time.process_time()
    pairs = sum(library.CountMatches(pattern, useChirality=False, numThreads=1) for pattern in patterns)
    print(f"search: {time.process_time() - start:.6f}s\npairs: {pairs}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    main(sys.argv[1], sys.argv[2])
