// Holds the student's matrices against those of the kit's own estimator.
class ImpairedEstimate(string student) : PaperAssignment(student)
{
    public string Brief => Setting;

    /// <summary>Your own network.</summary>
    public Uplink Own() => Of(Station);

    public Feedback Check(
        Func<Uplink, Matrix<Complex>> psi, Func<Uplink, Matrix<Complex>> filter, Func<Uplink, double> nmse, double floor) => Mark(
        ("The pilot's covariance", () => ByStages((station, _) => PsiFault(psi(Of(station)), station.PilotCovariance(0)))),
        ("The filter", () => ByStages((station, _) => Agree(filter(Of(station)), station.Estimator().Filter(0)) ? null
            : "another filter has a smaller error. Which part of the pilot is correlated with the channel? Mind the order of the matrices.")),
        ("The error", () => ByStages((station, _) => Off(nmse(Of(station)), station.Estimator().Nmse(0), 1e-6) is { } off
            ? $"your NMSE is {off} that of the filter. What is the estimate's own covariance?" : null)),
        ("Your floor", () => Off(floor, WithSnr(75, Station).Estimator().Nmse(0), 0.01) is { } off
            ? $"That is {off} the NMSE with very loud pilots. Which terms of Ψ grow with the pilots' power, and whose pilots grow?" : null));

    static Uplink Of(Station station) => Uplink.Of(station, station.Network.FirstDataInstant);

    static string PsiFault(Matrix<Complex> given, Matrix<Complex> right)
    {
        if (given.RowCount != right.RowCount || given.ColumnCount != right.ColumnCount)
            return "Ψ must have a row and a column for each antenna.";
        Matrix<Complex> Across(Matrix<Complex> m) => m - CreateMatrix.DenseOfDiagonalVector(m.Diagonal());
        return Agree(given, right) ? null
            : Agree(Across(given), Across(right))
                ? "the diagonal of Ψ is wrong, though the rest is right. What does each antenna add by itself?"
            : "Ψ is wrong between antennas. Who sends this pilot, and how much power leaves each of them, distortion included?";
    }
}
