"""The benchmark job in batched NumPy: mrc, du-mmse and daa-mmse, 500 trials, all ten terms.

Written to be fast by ordinary means: all trials at once, products through BLAS, MRC in closed form, one set of
du-mmse moments for the block, and one factorization per trial and instant for all UEs. It does not interpolate.
Reading the network file is not timed, so unlike IrsKit it is not charged for making the drop.
"""
import json
import sys
import time

import numpy as np
from scipy.special import j0

TRIALS = 500


def adjoint(x):
    return x.conj().swapaxes(-1, -2)


def power(x):
    return x.real ** 2 + x.imag ** 2


def diagonal(x):
    return np.einsum("...mm->...m", x)


class Network:
    def __init__(self, path):
        with open(path, encoding="utf-8") as file:
            raw = json.load(file)

        def complex_array(value):
            return np.array(value["re"]) + 1j * np.array(value["im"])

        def links(key, part, scale):
            return np.array([[complex_array(link[part]) for link in row] for row in raw[key]]) / scale

        noise = raw["noisePowerW"]
        self.h_los, self.h_scatter = links("direct", "los", noise ** 0.5), links("direct", "scatter", noise)
        self.z_los, self.z_scatter = links("toSurface", "los", noise ** 0.5), links("toSurface", "scatter", noise)
        self.x = np.array([[complex_array(x) for x in row] for row in raw["surfaceToStation"]])
        self.cells, self.per_cell, self.block = raw["cells"], raw["usersPerCell"], raw["blockLength"]
        self.p, self.pilot, self.doppler, self.alpha, self.adc, self.phases = (
            np.array(raw[key], float) for key in ("dataPowerW", "pilotPowerW", "normalizedDoppler", "dacGain", "adcGain", "phasesRad"))
        self.ku2, self.kb2 = raw["userEvm"] ** 2, raw["stationEvm"] ** 2
        self.radiated, self.radiated_pilot = (self.alpha * p * (1 + self.ku2) for p in (self.p, self.pilot))
        self.pilot_of = np.arange(len(self.p)) % self.per_cell

    def aging(self, instant):
        return j0(2 * np.pi * self.doppler * np.abs(self.per_cell + 1 - instant))


class Station:
    def __init__(self, net, cell, rng):
        self.net, self.rng, self.a = net, rng, net.adc[cell]
        self.own = cell * net.per_cell + np.arange(net.per_cell)
        self.w = net.kb2 * self.a ** 2 + (1 + net.kb2) * self.a * (1 - self.a)
        reflect = net.x[cell] * np.exp(1j * net.phases)[:, None, :]
        self.los = np.stack([net.h_los[cell]] + [z @ x.T for z, x in zip(net.z_los, reflect)], axis=-1)
        scatter = net.h_scatter[cell] + sum(x @ z @ adjoint(x) for z, x in zip(net.z_scatter, reflect))
        self.c = scatter + self.los @ adjoint(self.los)
        diagonal(scatter)[...] *= 1 + 1e-12
        self.root = np.linalg.cholesky(scatter)

        self.pilot_aging = net.aging(net.pilot_of + 1)
        psi = self.out(self.by_pilot(net.radiated_pilot[:, None, None] * self.c))
        cross = (net.alpha * np.sqrt(net.pilot) * self.pilot_aging)[:, None, None] * self.a[:, None] * self.c
        self.f = adjoint(np.linalg.solve(psi[net.pilot_of], cross))
        self.c_hat = self.f @ cross
        self.draw_trials()

    def by_pilot(self, x):
        return x.reshape(self.net.cells, self.net.per_cell, *x.shape[1:]).sum(0)

    def out(self, s):
        result = s * np.outer(self.a, self.a)
        diagonal(result)[...] += self.w * diagonal(s) + self.a
        return result

    def gaussian(self, *shape):
        return self.rng.standard_normal((*shape, 2)).view(complex)[..., 0] * 0.5 ** 0.5

    def channels(self):
        users, antennas, rays = self.los.shape
        phasors = np.exp(2j * np.pi * self.rng.random((users, rays, TRIALS)))
        return self.root @ self.gaussian(users, antennas, TRIALS) + self.los @ phasors

    def draw_trials(self):
        net, g = self.net, self.channels()
        aging = self.pilot_aging[:, None, None]
        at_pilot = aging * g + np.sqrt(1 - aging ** 2) * self.channels()
        wanted = (net.alpha * np.sqrt(net.pilot))[:, None, None]
        radiated = net.radiated_pilot[:, None, None]
        sent = wanted + np.sqrt(np.maximum(radiated - wanted ** 2, 0)) * self.gaussian(len(g), 1, TRIALS)
        variance = self.w[:, None] * self.by_pilot(radiated * power(at_pilot)) + self.a[:, None]
        y = self.a[:, None] * self.by_pilot(at_pilot * sent) + np.sqrt(variance) * self.gaussian(*variance.shape)
        # trial × antenna × UE
        self.g, self.g_hat = (np.ascontiguousarray(x.transpose(2, 1, 0)) for x in (g, self.f @ y[net.pilot_of]))
        self.g_power = np.ascontiguousarray(power(self.g).transpose(1, 0, 2))

    def fresh(self, outer):
        return (outer.reshape(len(outer), -1).conj() @ self.c.reshape(len(self.c), -1).T).real

    def sampled(self, v):
        """mu[k], now[k, u], fresh[k, u], v2[k, m] and vg[k, m, u] of combiners v[trial, m, k]."""
        b = self.a[:, None] * v
        effective = adjoint(b) @ self.g
        by_user, v_power = np.ascontiguousarray(b.transpose(2, 1, 0)), np.ascontiguousarray(power(v).transpose(1, 2, 0))
        return (diagonal(effective[:, :, self.own]).mean(0), power(effective).mean(0), self.fresh(by_user @ adjoint(by_user)) / TRIALS,
                v_power.mean(2).T, (v_power @ self.g_power).transpose(1, 0, 2) / TRIALS)

    def mrc(self):
        net, a, v = self.net, self.a, self.c_hat[self.own]
        fresh, v2 = self.fresh(v * np.outer(a, a)), diagonal(v).real
        now, vg = fresh.copy(), v2[:, :, None] * diagonal(self.c).real.T
        for u, k in enumerate(net.pilot_of):
            f, los = self.f[self.own[k]], self.los[u].T
            parts = np.concatenate([self.c[u][None], los[:, :, None] * los[:, None, :].conj()])
            signs = np.r_[1, -np.ones(len(los))] * net.radiated_pilot[u] * self.pilot_aging[u] ** 2
            backward, forward = ((m * a * parts.conj()).sum(-1) for m in (adjoint(f), f))
            now[k, u] += signs @ (power(backward @ a) + power(backward) @ self.w)
            vg[k, :, u] += signs @ (power(forward) + (power(f) * self.w * power(parts)).sum(-1))
        return diagonal(v) @ a, now, fresh, v2, vg

    def unexplained(self, weights, kept):
        return np.tensordot(weights, self.c, 1) - np.tensordot(weights * kept, self.c_hat, 1)

    def du_mmse(self):
        r = (self.g_hat * self.net.p) @ adjoint(self.g_hat)
        r += self.unexplained(self.net.p, 1) + np.eye(len(self.a))
        return self.sampled(np.linalg.solve(r, self.g_hat[:, :, self.own]))

    def daa_mmse(self, kept):
        """Solves with A⁻¹ R A⁻¹, which spares two passes over the batch of matrices."""
        r = (self.g_hat * (self.net.radiated * kept)) @ adjoint(self.g_hat)
        r += self.unexplained(self.net.radiated, kept)
        diagonal(r)[...] += diagonal(r) * self.w / self.a ** 2 + 1 / self.a
        return self.sampled(np.linalg.solve(r, self.g_hat[:, :, self.own]) / self.a[:, None])

    def terms(self, moments, kept):
        """The ten terms by own UE."""
        net, a, own, k = self.net, self.a, self.own, np.arange(len(self.own))
        mu, now, fresh, v2, vg = moments
        w, gamma = net.alpha ** 2 * net.p, kept * now + (1 - kept) * fresh
        d = vg @ (net.radiated * kept) + v2 * ((net.radiated * (1 - kept)) @ diagonal(self.c).real)
        same, received = net.pilot_of == k[:, None], w * gamma
        ds = (w * kept)[own] * power(mu)
        return np.array([
            ds, (w * kept)[own] * now[k, own] - ds, (w * (1 - kept))[own] * fresh[k, own],
            (received * ~same).sum(1), (received * same).sum(1) - received[k, own],
            gamma @ (net.alpha * (1 - net.alpha) * net.p), gamma @ (net.ku2 * net.alpha * net.p),
            net.kb2 * d @ a ** 2, ((1 + net.kb2) * d + v2) @ (a * (1 - a)), v2 @ a ** 2])


def job(net, instants):
    """The seconds taken, and each receiver's sum SE per cell."""
    start, rng = time.perf_counter(), np.random.default_rng(1)
    total = dict.fromkeys(("mrc", "du-mmse", "daa-mmse"), 0.0)
    for cell in range(net.cells):
        station = Station(net, cell, rng)
        mrc, du = station.mrc(), station.du_mmse()
        for instant in instants:
            kept = net.aging(instant) ** 2
            for name, moments in zip(total, (mrc, du, station.daa_mmse(kept))):
                terms = station.terms(moments, kept)
                total[name] += np.log2(1 + terms[0] / terms[1:].sum(0)).sum() / (net.cells * net.block)
    return time.perf_counter() - start, total


def library():
    try:
        from threadpoolctl import threadpool_info
        blas = threadpool_info()[0]
        return f"NumPy {np.__version__} on {blas['internal_api']} {blas['version']} ({blas.get('architecture')} kernels)"
    except (ImportError, IndexError):
        return f"NumPy {np.__version__}"


if __name__ == "__main__":
    network = Network(sys.argv[1])
    one = np.median([job(network, [100])[0] for _ in range(3)])
    whole, se = job(network, range(network.per_cell + 1, network.block + 1))
    json.dump({"library": library(), "instantSeconds": one, "blockSeconds": whole, "sumSePerCell": se}, sys.stdout)
