// Holds the SINRs against what information theory says of their sum, and the order against every other order.
class Cancelling(string student) : Assignment(student)
{
    public string Brief => $"Your BS has 4 antennas and 5 UEs, in the drop of seed **{Seed}**.";

    /// <summary>Column k of Signatures is c_k, and Others is the covariance of all that is not these five signals.</summary>
    public (Matrix<Complex> Signatures, Matrix<Complex> Others) Channel()
    {
        var scenario = Scenario.Paper with { Cells = 1, AntennaRows = 2, AntennaColumns = 2, IrsRows = 4, IrsColumns = 4 };
        var station = scenario.Drop(Seed).Network.Station(0);
        var seen = station.Estimator().Observe(station.Trials(1, Seed).Single().Pilots, instant: 20);
        var signatures = CreateMatrix.DenseOfColumnVectors(Enumerable.Range(0, 5).Select(seen.Signature));
        return (signatures, seen.ReceivedCovariance() - signatures * signatures.ConjugateTranspose());
    }

    public Feedback Check(
        Func<Matrix<Complex>, Matrix<Complex>, int[], double[]> sinrs, Func<Matrix<Complex>, Matrix<Complex>, int[]> fairest)
    {
        var (signatures, others) = Channel();
        string AtChannels(int count, Func<Matrix<Complex>, Matrix<Complex>, Random, string> fault) => AtRandom(count, random =>
        {
            var colour = Matrix<Complex>.Build.Random(3, 6, random.Next());
            return fault(Matrix<Complex>.Build.Random(3, 5, random.Next()), colour * colour.ConjugateTranspose() / 40, random);
        }) ?? AtRandom(1, random => fault(signatures, others, random));
        return Mark(
            ("The SINRs", () => AtChannels(3, (c, rest, random) => Enumerable.Range(1, 5)
                .Select(count => SinrFault(sinrs, c, rest, Combinatorics.GeneratePermutation(5, random)[..count]))
                .FirstOrDefault(f => f != null))),
            ("The fairest order", () => AtChannels(40, (c, rest, _) => OrderFault(fairest(c.Clone(), rest.Clone()), c, rest))));
    }

    static string SinrFault(
        Func<Matrix<Complex>, Matrix<Complex>, int[], double[]> sinrs, Matrix<Complex> c, Matrix<Complex> rest, int[] order)
    {
        double[] got = sinrs(c.Clone(), rest.Clone(), [.. order]);
        if (got.Length != order.Length || !got.All(sinr => sinr >= 0))
            return "There must be one SINR, not negative, for each UE in the order.";

        // From any turn on, the rates add up to the capacity of the UEs that are left.
        string From(int turn)
        {
            var (sum, capacity) = (got[turn..].Sum(sinr => Math.Log2(1 + sinr)), Capacity(c, rest, order[turn..]));
            return Math.Abs(sum - capacity) < 1e-9 ? null : Off(sum, capacity, 1e-6);
        }
        if (From(0) is { } off)
        {
            return order.Length == 1
                ? $"For a lone UE your rate is {off} the capacity. Is its own signal part of the disturbance? Is the rest white?"
                : $"The sum of your rates is {off} the sum capacity. Whom does a UE still hear when its turn comes?";
        }
        return Enumerable.Range(1, order.Length - 1).Any(turn => From(turn) != null)
            ? "The sum is right, but the later UEs are affected by the first, which should be gone by then." : null;
    }

    static string OrderFault(int[] order, Matrix<Complex> c, Matrix<Complex> rest)
    {
        if (!order.Order().SequenceEqual([0, 1, 2, 3, 4]))
            return "The order must name each of the UEs 0 to 4 once.";
        double[] ofSet = [.. Enumerable.Range(0, 32).Select(set => Capacity(c, rest, [.. order.Where(k => (set >> k & 1) == 1)]))];
        double Left(int[] all, int turn) => ofSet[all[turn..].Sum(k => 1 << k)];
        double Weakest(int[] all) => Enumerable.Range(0, 5).Min(turn => Left(all, turn) - Left(all, turn + 1));
        return Orders(order).Max(Weakest) > Weakest(order) + 1e-9
            ? "Another order gives the weakest UE more. A strong UE is not always one that is easy to tell from the others." : null;
    }

    static double Capacity(Matrix<Complex> c, Matrix<Complex> rest, int[] users)
    {
        var heard = users.Aggregate(rest, (sum, k) => sum + c.Column(k).OuterProduct(c.Column(k).Conjugate()));
        return Math.Log2((heard.Determinant() / rest.Determinant()).Magnitude);
    }

    static IEnumerable<int[]> Orders(int[] users) =>
        users.Length == 0 ? [[]]
            : users.SelectMany(first => Orders([.. users.Except([first])]).Select(others => (int[])[first, .. others]));
}
