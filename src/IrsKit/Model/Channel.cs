using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The channel from one UE to one BS, equations (1) to (3), divided by the noise's amplitude σ.
/// It is g = Σ_r a_r e^{jφ_r} + CN(0, R), with one LoS vector a_r and one uniform phase φ_r for each path.
/// So it is not Gaussian.
/// </summary>
internal sealed class Channel
{
    private readonly Lazy<Matrix<Complex>> _root;

    /// <summary>
    /// Equation (1): g = h + Σ_i X_i Θ_i z_i. By equation (2), h and each z_i are a LoS vector plus scatter.
    /// </summary>
    public Channel(Network network, int cell, int user)
    {
        Link h = network.Direct[cell][user];
        List<Vector<Complex>> los = [h.Los];
        Matrix<Complex> scatter = h.Scatter;
        for (int i = 0; i < network.ToSurface.Count; i++)
        {
            Link z = network.ToSurface[i][user];
            Matrix<Complex> xTheta = Reflection(network, cell, i);
            los.Add(xTheta * z.Los);
            scatter += xTheta.Sandwich(z.Scatter);
        }

        Los = Matrix<Complex>.Build.DenseOfColumnVectors(los) / Math.Sqrt(network.NoisePowerW);
        Scatter = scatter.Hermitian() / network.NoisePowerW;
        _root = new(() => Semidefinite.Root(Scatter));
    }

    /// <summary>The columns are a_0 = h̄, then a_i = X_i Θ_i z̄_i.</summary>
    public Matrix<Complex> Los { get; }

    /// <summary>R = R_h + Σ_i X_i Θ_i R_zi Θ_iᴴ X_iᴴ.</summary>
    public Matrix<Complex> Scatter { get; }

    /// <summary>X Θ, from the elements of a surface to the antennas of a BS.</summary>
    public static Matrix<Complex> Reflection(Network network, int cell, int surface)
    {
        Complex[] theta = [.. network.PhasesRad[surface].Select(phase => Complex.FromPolarCoordinates(1, phase))];
        return network.X(cell, surface) * Matrix<Complex>.Build.DiagonalOfDiagonalArray(theta);
    }

    /// <summary>
    /// Q = Σ_i X_i Θ_i N_i Θ_iᴴ X_iᴴ / σ²: the surfaces pass on their noise as they do a UE's signal.
    /// </summary>
    public static Matrix<Complex> SurfaceNoise(Network network, int cell)
    {
        Matrix<Complex> q = Matrix<Complex>.Build.Dense(network.Antennas, network.Antennas);
        foreach ((int i, Matrix<Complex> noise) in network.SurfaceNoiseW.Index())
            q += Reflection(network, cell, i).Sandwich(noise);
        return q.Hermitian() / network.NoisePowerW;
    }

    /// <summary>C = R + Σ_r a_r a_rᴴ.</summary>
    public Matrix<Complex> Covariance() => (Scatter + Los.ConjugateTransposeAndMultiply(Los)).Hermitian();

    /// <summary>The random parts of one draw: e^{jφ_r} for each LoS vector, and the scatter.</summary>
    public (Vector<Complex> Phasors, Vector<Complex> Scatter) DrawParts(RandomStream random)
    {
        Vector<Complex> phasors = Vector<Complex>.Build.Dense(Los.ColumnCount, _ => random.Phasor());
        return (phasors, _root.Value * random.Gaussians(Los.RowCount));
    }

    /// <summary>One draw of g.</summary>
    public Vector<Complex> Draw(RandomStream random)
    {
        (Vector<Complex> phasors, Vector<Complex> scatter) = DrawParts(random);
        return (Los * phasors) + scatter;
    }

    /// <summary>
    /// Equation (3): g[n] = ϑ g[λ] + √(1 − ϑ²) q. The innovation q is an independent copy of g, LoS phases included.
    /// </summary>
    public Vector<Complex> Age(Vector<Complex> g, double aging, RandomStream random) =>
        (aging * g) + (Math.Sqrt(1 - (aging * aging)) * Draw(random));
}
