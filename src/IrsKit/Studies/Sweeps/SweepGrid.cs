using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>One point of a grid, with one value per axis.</summary>
internal sealed record GridPoint(IReadOnlyList<string> Values, SweepSubject Subject);

/// <summary>Every combination of the axes' values, and how sweep.json states them.</summary>
internal static class SweepGrid
{
    /// <summary>The last axis changes fastest.</summary>
    public static IReadOnlyList<GridPoint> Points(SweepSubject subject, IReadOnlyList<SweepAxis> axes)
    {
        Guard.That(axes.Count > 0, $"A sweep needs something to vary, such as adcBits=2,4.");
        foreach ((string name, int count) in axes.SelectMany(axis => axis.Keys).CountBy(key => key.Name))
            Guard.That(count == 1, $"{name} is varied {count} times, but may be only once. Give all its values in one list.");
        double size = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Guard.That(size <= SweepAxis.MostPoints, $"The grid has {size} points, but may have at most {SweepAxis.MostPoints}.");

        List<GridPoint> points = [new([], subject)];
        foreach (SweepAxis axis in axes)
        {
            SweepSubject At(SweepSubject before, string value) =>
                axis.Changes() == Sweeps.Changes.Key ? axis.Apply(before, value) : axis.Keys[0].Function?.Invoke(before, value) ?? before;
            points = [.. from point in points from value in axis.Values select new GridPoint([.. point.Values, value], At(point.Subject, value))];
        }

        return points;
    }

    public static Changes Changes(this SweepAxis axis) => axis.Keys[0].Changes;

    /// <summary>Keys are the text that was typed. A variable of the user's own is an object, since its labels may be any text.</summary>
    public static string ToJson(this SweepAxis axis) => axis.Changes() == Sweeps.Changes.Key
        ? JsonText.Of(axis.ToString())
        : JsonText.Object(
            ("name", JsonText.Of(axis.Name)), ("unit", JsonText.Of(axis.Keys[0].Unit)),
            ("changes", JsonText.Of(Typed.Word(axis.Changes()))), ("values", JsonText.Of(axis.Values)));

    public static SweepAxis ReadAxis(Field stored, SweepSubject subject)
    {
        if (stored.Bare is string text)
            return SweepAxis.Parse(text, subject);
        stored.WithKeys("name", "unit", "changes", "values");
        var key = new SweepKey(stored.Get("name").Text(), stored.Get("unit").Text(), typed => typed)
        {
            Changes = (Changes)stored.Get("changes").Choice(typeof(Changes)),
        };
        return new SweepAxis([key], stored.Get("values").Texts());
    }

    /// <summary>What a function made of the scenario: the keys in which a point differs from it, as a JSON object of typed values.</summary>
    public static string ToJson(this GridPoint point, Scenario start) => JsonText.Object(
    [
        .. from key in ScenarioKey.All
           let value = key.Get(point.Subject.AsScenario)
           where !Equals(value, key.Get(start))
           select (key.Name, JsonText.Of(ScenarioKey.Format(value))),
    ]);

    public static GridPoint ReadPoint(Field stored, GridPoint point, SweepSubject start)
    {
        string[] keys = [.. ScenarioKey.All.Select(key => key.Name)];
        stored.WithKeys(keys);
        return point with
        {
            Subject = keys.Aggregate(start, (subject, key) => stored.Find(key) is { } value ? subject.With(key, value.Text()) : subject),
        };
    }
}
