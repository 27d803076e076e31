namespace IrsKit;

/// <summary>
/// How channels change with time, in the analysis of a <see cref="Network"/> and in a symbol-level simulation.
/// </summary>
public enum AgingModel
{
    /// <summary>
    /// Equation (3): every instant correlates by J0 with λ, and has an innovation of its own.
    /// A pilot at t and data at n so correlate by J0(λ − t) J0(n − λ), which is too much at high speed.
    /// </summary>
    Paper,

    /// <summary>
    /// The J0 correlation between every pair of instants. In the analysis each estimate
    /// refers to its own pilot's instant. In a simulation the scatter is a Gaussian process,
    /// and each LoS phasor keeps its length and turns at f_d cos ψ, with ψ uniform and drawn once per link and block.
    /// </summary>
    Jakes,
}
