using System.Globalization;
using System.Text;

namespace IrsKit.Tests.Files;

public class ScenarioFileTests : ScratchFolder
{
    private const string Typed =
        "// Größe, 5 µs\r\n{ /* Müller */ \"IRSROWS\": \"3\", \"powerdbm\": \" -2.5 \",\r\n\"AdcBits\": \"IDEAL\", \"fading\": \"Rayleigh\", }\r\n";
    private static readonly Scenario Meant = Scenario.Paper with { IrsRows = 3, PowerDbm = -2.5, AdcBits = Bits.Ideal, Fading = Fading.Rayleigh };

    [Fact]
    public void The_version_1_file_opens_with_every_key() => Assert.Equal(
        new Scenario
        {
            Cells = 2,
            UsersPerCell = 1,
            AntennaRows = 1,
            AntennaColumns = 2,
            IrsRows = 1,
            IrsColumns = 3,
            IrsDistanceM = 90,
            CellSizeM = 200,
            SpeedKmh = [3, 144.5],
            CarrierGHz = 3.5,
            SampleTimeUs = 20,
            BlockLength = 30,
            PowerDbm = 23,
            PilotPowerDbm = 17,
            BandwidthMHz = 2,
            NoiseFigureDb = 5,
            ExtraLinkGainDb = 40,
            DirectLossDb = 60,
            DacBits = Bits.Ideal,
            AdcBits = 2,
            UserEvm = 0.02,
            StationEvm = 0.03,
            AngularSpreadDeg = 10,
            SectorDeg = 120,
            MinDistanceM = 15,
            HeightM = 8,
            Correlation = SpatialCorrelation.Isotropic,
            Fading = Fading.Rayleigh,
            SurfaceLink = SurfaceLink.RankOne,
        },
        Scenario.Load(Frozen("scenario.json")));

    [Fact]
    public void The_shipped_scenarios_load_and_the_paper_file_is_the_preset()
    {
        Assert.Equal(Scenario.Paper, Scenario.Load(Checkout.PathOf("data/scenarios/paper.json")));
        Assert.Equal(Scenario.Paper, Scenario.Parse("{}"));
        string[] files = Directory.GetFiles(Checkout.PathOf("data/scenarios"), "*.json");
        Assert.Equal(files.Length, files.Select(Scenario.Load).Distinct().Count());
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_comments_case_and_quotes_change_nothing(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Meant, Scenario.Load(Written([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Typed)])));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_locale_changes_nothing(string locale)
    {
        (string json, CultureInfo before) = (Meant.ToJson(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            Assert.Equal(Meant, Scenario.Parse(Typed));
            Assert.Equal(json, Meant.ToJson());
            Assert.Equal(SpatialCorrelation.Isotropic, Scenario.Paper.With("CORRELATION", "ISOTROPIC").Correlation);
            Refused(() => Scenario.Paper.With("userEvm", "2.5"), "2.5", "0.025");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_saved_scenario_loads_back_and_every_printed_value_can_be_typed()
    {
        Scenario odd = Scenario.Load(Frozen("scenario.json")) with { PowerDbm = 0.1 + 0.2, UserEvm = 1e-17 };
        odd.Save(In("new/s.json"));
        Assert.Equal(odd, Scenario.Load(In("new/s.json")));
        Assert.Equal(odd, odd.Parameters.Aggregate(Scenario.Paper, (scenario, parameter) => scenario.With(parameter.Key, parameter.Value)));
    }

    [Fact]
    public void A_comment_longer_than_the_read_buffer_is_skipped() =>
        Assert.Equal(2, Scenario.Parse($"{{ /* {new string('x', 300_000)} */ \"cells\": 2 }}").Cells);

    [Theory]
    [InlineData("""{"speed": 3}""", "\"speed\"", "\"speedKmh\"")]
    [InlineData("""{"adc_bits": 3}""", "\"adcBits\"")]
    [InlineData("""{"blokLenght": 3}""", "\"blockLength\"")]
    [InlineData("""{"cells": 2, "CELLS": 3}""", "CELLS", "twice")]
    [InlineData("""{"blockLength": 1,500}""", "blockLength", "1,500", "ambiguous")]
    [InlineData("""{"speedKmh": "1,500"}""", "speedKmh", "1,500", "ambiguous")]
    [InlineData("{\n\"userEvm\": 0,05,\n\"cells\": 1}", "Line 2", "userEvm", "0,05", "ambiguous")]
    [InlineData("""{"userEvm": 5}""", "userEvm is 5", "0.05")]
    [InlineData("""{"userEvm": "5%"}""", "userEvm is 5%", "0.05")]
    [InlineData("""{"userEvm": 5%}""", "userEvm is 5%", "0.05")]
    [InlineData("""{"powerDbm": NaN}""", "powerDbm is NaN")]
    [InlineData("""{"powerDbm": "NaN"}""", "powerDbm is NaN", "-200 to 100")]
    [InlineData("""{"powerDbm": 1e999}""", "powerDbm is 1e999")]
    [InlineData("""{"powerDbm": null}""", "powerDbm is null")]
    [InlineData("""{"powerDbm": [1, 2]}""", "powerDbm is a list")]
    [InlineData("""{"powerDbm": 20 dBm}""", "powerDbm", "dBm")]
    [InlineData("""{"cells": 2.5}""", "cells is 2.5", "whole")]
    [InlineData("""{"cells": 1e12}""", "cells", "1024")]
    [InlineData("""{"cells": 64, "irsRows": 64, "irsColumns": 64}""", "GB")]
    [InlineData("""{"adcBits": 0}""", "adcBits is 0", "ideal")]
    [InlineData("""{"fading": "rice"}""", "fading is rice", "rician, rayleigh")]
    [InlineData("""{"speedKmh": [1, 2]}""", "speedKmh has 2", "20")]
    [InlineData("""{"speedKmh": []}""", "speedKmh")]
    [InlineData("""{"blockLength": 5}""", "blockLength is 5", "usersPerCell")]
    [InlineData("""{"version": 99, "newKey": 1}""", "version is 99", "Update")]
    [InlineData("""{"format": "irskit-network"}""", "irskit-network", "irskit-scenario")]
    [InlineData("""{"cells": 2""", "cut short")]
    [InlineData("{“cells”: 2}", "Line 1", "U+201C")]
    [InlineData("[1, 2]", "object")]
    [InlineData(" \n", "no JSON")]
    public void Bad_content_is_named(string json, params string[] words) =>
        Refused(() => Scenario.Load(Written(Encoding.UTF8.GetBytes(json))), [.. words, "file.json"]);

    [Fact]
    public void A_save_that_fails_keeps_the_old_file_and_leaves_no_draft()
    {
        Meant.Save(In("s.json"));
        Refused(() => (Meant with { Cells = 0 }).Save(In("s.json")), "cells");
        Assert.Throws<IOException>(() => IrsKit.Files.AtomicFile.Write(In("s.json"), writer =>
        {
            writer.Write(new string('x', 200_000));
            throw new IOException("No space left on device");
        }));
        Assert.Equal(Meant, Scenario.Load(Assert.Single(Directory.GetFiles(Root))));
    }
}
