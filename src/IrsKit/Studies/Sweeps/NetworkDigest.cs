using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using IrsKit.Files;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Sweeps;

/// <summary>
/// What a sweep's folder keeps of a network. It is the same for the same numbers, whichever form of file they came from.
/// It is a part of the format: what a later version adds to a network may enter it only where it is in use.
/// </summary>
internal static class NetworkDigest
{
    public static string Of(Network network)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void AddText(string text) => hash.AppendData(Encoding.UTF8.GetBytes(text));

        // Adding 0 turns −0 into 0.
        void AddNumbers(double[] numbers) => hash.AppendData(MemoryMarshal.AsBytes(Array.ConvertAll(numbers, number => number + 0.0).AsSpan()));
        void AddMatrix(Matrix<Complex> matrix)
        {
            foreach (Complex[] row in matrix.ToRowArrays())
                AddNumbers([.. row.Select(entry => entry.Real), .. row.Select(entry => entry.Imaginary)]);
        }

        foreach ((string key, object value) in NetworkWriter.SettingsOf(network with { AgingLaw = AgingLaw.Jakes }))
        {
            AddText(key + (value as string));
            AddNumbers(value switch { double number => [number], double[] list => list, double[][] rows => [.. rows.SelectMany(row => row)], _ => [] });
        }

        foreach (Link link in network.Direct.Concat(network.ToSurface).SelectMany(links => links))
        {
            AddNumbers([.. link.Los.SelectMany(entry => new[] { entry.Real, entry.Imaginary })]);
            AddMatrix(link.Scatter);
        }

        foreach (Matrix<Complex> x in network.SurfaceToStation.SelectMany(row => row))
            AddMatrix(x.ConjugateTranspose());
        AddNumbers([.. network.PhasesRad.SelectMany(phases => phases)]);
        foreach (Matrix<Complex> noise in network.SurfaceNoiseW)
            AddMatrix(noise);

        // A law is code, so only its name can be kept. The check of the first drop does the rest.
        if (network.AgingLaw != AgingLaw.Jakes)
            AddText($"agingLaw{network.AgingLaw}");
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
