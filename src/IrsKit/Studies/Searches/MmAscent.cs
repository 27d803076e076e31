namespace IrsKit.Optimization;

/// <summary>
/// Algorithm 1 for any smooth objective. The vector r̄ of Proposition 2 equals ∂f/∂θ* + μθ with μ = Σ β̄ λ_max, so the update (22) needs
/// only the gradient and a μ that is large enough. Here μ doubles when the objective would fall, and shrinks after each success.
/// </summary>
internal static class MmAscent
{
    public static StopReason Run(Search search)
    {
        for (double mu = search.Best.Mu; search.Stop is null;)
        {
            PhasePoint next = search.At(search.Best.MmUpdate(mu));
            if (search.TryAccept(next))
                mu *= 0.8;
            else if (search.IsNear(next) || !(mu > 0))
                return StopReason.Converged;
            else
                mu *= 2;
        }

        return search.Stop.Value;
    }
}
