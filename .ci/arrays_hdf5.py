"""Writes a seeded spread of HDF5 layouts with h5py into a folder, for Hdf5Tests: python3 arrays_hdf5.py FOLDER FILES [SEED]

Beside each NAME.h5, NAME.npz has what h5py reads from it. An array that the kit must refuse is there as a text that the refusal contains.
"""

import os
import sys

import h5py
import numpy as np

folder, files = sys.argv[1], int(sys.argv[2])
random = np.random.default_rng(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
TYPES = ["<f8", ">f8", "<f4", ">f4", "<f2", "<c16", ">c16", "<c8", "<i8", ">i4", "<i2", "<u2", "i1", "u1"]


def pick(*choices):
    return choices[random.integers(len(choices))]


def entries(shape, kind):
    """Runs of noise and of one value, so that a filter packs some chunks and skips others."""
    count = int(np.prod(shape))
    values = random.uniform(0 if kind.kind == "u" else -100, 100, count)
    if kind.kind == "c":
        values = values + 1j * random.normal(size=count)
    values[np.arange(count) // pick(5, 60, 700) % 3 == 0] = 7
    return values.astype(kind).reshape(shape)


def add(group, name, many):
    """With many chunks, every kind of index has several levels or pages."""
    kind = np.dtype(pick(*TYPES))
    shape = pick((3000,), (70, 41), (9, 20, 15)) if many else tuple(random.integers(1, 9, random.integers(1, 5)))
    options, creation = {}, h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    layout = "chunked" if many else pick("compact", "contiguous", *["chunked"] * 10)
    if layout == "compact":
        shape = shape[:3]
        creation.set_layout(h5py.h5d.COMPACT)
    if layout == "chunked":
        growth = pick("none", "finite", "one", "one", "any")
        largest = [length + (growth != "none") * pick(0, 1, 7) for length in shape]
        for axis in random.permutation(len(shape))[:{"one": 1, "any": 3}.get(growth, 0)]:
            largest[axis] = None
        chunks = tuple(1 if many else pick(length, random.integers(1, length + 1)) for length in shape)
        options = dict(chunks=chunks, maxshape=tuple(largest), compression=pick(None, "gzip", "lzf"))
        options.update(shuffle=pick(False, False, True), fletcher32=pick(False, False, True))
        if not options["fletcher32"] and kind.str in ("<f8", "<f4", "<i8", "<i2", "<u2") and pick(False, False, True):
            options["scaleoffset"] = 2 if kind.kind == "f" else 0
        if pick(False, False, True):
            creation.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    if kind.kind != "c" and pick(False, True):
        options["fillvalue"] = 3
    dataset = group.create_dataset(name, shape, kind, dcpl=creation, **options)
    written = pick(*[np.s_[...]] * 6, np.s_[shape[0] // 2:], np.s_[:0])
    dataset[written] = entries(shape, kind)[written]
    if layout == "chunked" and pick(False, False, True):
        dataset.resize([max(1, min(length + pick(-2, 3), most or 10**6)) for length, most in zip(shape, dataset.maxshape)])
    return dataset


def add_refused(file, latest):
    """Gives the reason for each array that is valid but not supported."""
    reasons = {}
    if "szip" in h5py.filters.encode:
        file.create_dataset("szip", data=np.arange(640.0).reshape(10, 64), compression="szip")
        reasons["szip"] = "szip"
    brain = h5py.h5t.IEEE_F32LE.copy()
    brain.set_fields(15, 7, 8, 0, 7)
    brain.set_precision(16)
    brain.set_size(2)
    h5py.h5d.create(file.id, b"bfloat16", brain, h5py.h5s.create_simple((4,)))
    reasons["bfloat16"] = "layout of bits"
    if latest:
        file.create_dataset("paged", (140_000,), "f4", chunks=(1,), maxshape=(None,))[-1] = 1
        reasons["paged"] = "131,000 chunks"
    return reasons


os.makedirs(folder, exist_ok=True)
for number in range(files):
    stem = os.path.join(folder, f"hdf5-{h5py.version.hdf5_version}-{number}")
    version, block = ("latest", "earliest", ("v110", "v110"))[number % 3], pick(0, 0, 512, 1024, 2048, 16384)
    with h5py.File(stem + ".h5", "w", libver=version, userblock_size=block, track_order=pick(False, True)) as file:
        group = pick(file, file.create_group("run/inner"))
        names = [add(group, f"a{i}", many=i == 0 and number >= 3).name for i in range(24)]
        expected = add_refused(file, version != "earliest")
    with open(stem + ".h5", "r+b") as file:
        file.write(b"A user's own header. ".ljust(block)[:block])
    with h5py.File(stem + ".h5") as file:
        expected.update({name[1:]: file[name][()] for name in names})
        if h5py.version.hdf5_version_tuple >= (2,) and version == "latest":
            # HDF5 2 has new layouts for filtered chunks and for complex numbers.
            new = [name for name in expected if file[name].id.get_create_plist().get_nfilters() or file[name].dtype.kind == "c"]
            expected.update(dict.fromkeys(new, "newest layout of HDF5 2"))
    np.savez(stem + ".npz", **expected)
