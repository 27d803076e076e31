using System.Text.RegularExpressions;

namespace IrsKit.Files;

/// <summary>What to tell a user whose key is unknown: the keys that were plausibly meant, and where all of them are listed.</summary>
internal static partial class KeyHints
{
    /// <summary>As many keys as a message can list.</summary>
    private const int Few = 16;

    /// <summary>These are settings of a run. "seed" is no slip for "speed".</summary>
    private static readonly string[] Options = ["seed", "drops", "trials"];

    // Other words for a quantity, and the keys that set it. The first entry with a key of the file or command at hand is taken.
    private static readonly (string Words, string Keys)[] Synonyms =
    [
        ("v velocity speed mobility", "speedKmh"),
        ("v velocity speed mobility doppler fd", "normalizedDoppler speedKmh"),
        ("real", "re"),
        ("imag imaginary", "im"),
        ("m element elements irselements riselements reflectors irs ris irssize rissize", "irsRows irsColumns"),
        ("n antenna antennas bsantennas arraysize", "antennaRows antennaColumns"),
        ("k user users ue ues uespercell terminals", "usersPerCell"),
        ("l bs bss stations basestations", "cells"),
        ("f fc freq frequency carrierfrequency wavelength", "carrierGHz"),
        ("p power txpower transmitpower datapower uepower", "powerDbm dataPowerW"),
        ("snr", "powerDbm noisePowerDbm extraLinkGainDb"),
        ("noise noisepower sigma sigma2 n0 nf", "noiseFigureDb bandwidthMHz noisePowerDbm noisePowerW"),
        ("b bits resolution quantization quantisation", "adcBits dacBits"),
        ("evm kappa impairment impairments distortion", "userEvm stationEvm"),
        ("kappau ueevm", "userEvm"),
        ("kappab bsevm", "stationEvm"),
        ("tauc coherence coherencetime coherenceblock coherenceinterval", "blockLength"),
        ("taup pilots", "pilotLength"),
        ("ts symboltime symbolduration samplingtime", "sampleTimeUs"),
        ("bw", "bandwidthMHz"),
        ("radius cellradius", "cellSizeM"),
        ("blockage", "directLossDb"),
        ("kfactor rician ricean rice", "ricianFactorDb"),
        ("spacing elementspacing", "antennaSpacing irsSpacing"),
        ("pathloss", "pathLossFollowsCarrier directLossDb"),
        ("asd", "angularSpreadDeg"),
        ("risrows", "irsRows"),
        ("riscolumns", "irsColumns"),
        ("risdistance irslocation irsposition", "irsDistanceM irsOffsetsM"),
    ];

    /// <summary>The sentences that follow "There is no key …".</summary>
    public static string For(string typed, IReadOnlyCollection<string> known)
    {
        string[] meant = Meant(typed, known);
        string list = known.Count <= Few ? $"The keys here are {string.Join(", ", known)}."
            : known.Contains("irsRows") ? "All keys are listed in docs/files.md, and by Scenario.Paper.ParameterFrame() in a notebook."
            : "All keys are listed in docs/files.md.";
        return meant is [] ? list : $"Did you mean {string.Join(" or ", meant.Select(key => $"\"{key}\""))}? {list}";
    }

    /// <summary>The same key spelled otherwise; or else its synonyms, the keys that it is part of, or the key that it is a slip away from.</summary>
    private static string[] Meant(string typed, IReadOnlyCollection<string> known)
    {
        string word = Fold(typed), counted = Count().Replace(word, "");
        if (Options.Contains(word) && !known.Any(key => Fold(key) == word))
            return [];
        int Slips(string key) => Math.Min(Distance(word, Fold(key)), Distance(word, Fold(Unit().Replace(key, ""))));
        int allowed = Math.Min(known.Select(Slips).DefaultIfEmpty().Min(), Math.Min(word.Length / 4, 3));
        IEnumerable<string>[] guesses =
        [
            known.Where(key => Fold(key) == word),
            .. Synonyms.Where(entry => entry.Words.Split(' ').Intersect([word, counted]).Any())
                .Select(entry => entry.Keys.Split(' ').Intersect(known)),
            known.Where(key => Fold(key) == counted || word.Length >= 3 && Fold(key).StartsWith(word, StringComparison.Ordinal)),
            known.Where(key => word.Length >= 4 && Fold(key).Contains(word, StringComparison.Ordinal)),
            known.Where(key => Slips(key) <= allowed),
            // With another unit, as in speedMps.
            known.Where(key => Fold(Unit().Replace(key, "")) is { Length: >= 5 } stem && word.StartsWith(stem, StringComparison.Ordinal)),
        ];
        return [.. guesses.FirstOrDefault(guess => guess.Any(), []).Take(3)];
    }

    private static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>How many letters must be added, dropped, changed or swapped with their neighbour.</summary>
    private static int Distance(string from, string to)
    {
        int[,] cost = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[from.Length, to.Length];
    }

    [GeneratedRegex("^(?:numberof|num|n)(?=...)|count$")]
    private static partial Regex Count();

    [GeneratedRegex("(?:Kmh|[GM]Hz|Us|Dbm?|Deg|Rad|M|W)$")]
    private static partial Regex Unit();
}
