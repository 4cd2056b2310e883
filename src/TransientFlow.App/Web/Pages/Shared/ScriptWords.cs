using System.Text.Json;
using TransientFlow.Analysis;
using TransientFlow.Messages;

namespace TransientFlow.App.Web.Pages.Shared;

/// <summary>What the pages' scripts say, for js/words.js.</summary>
internal static class ScriptWords
{
    public static string Json() => JsonSerializer.Serialize(
        new Dictionary<string, string>
        {
            ["decimalMark"] = Language.Current.Numbers.NumberDecimalSeparator,
            ["datePattern"] = Language.Current.DatePattern,
            ["noData"] = LabelText.NoData,
            ["keys"] = ScriptText.Keys,
            ["localTime"] = ScriptText.LocalTime("{0}", "{1}"),
            ["left"] = ScriptText.MoveLeft,
            ["right"] = ScriptText.MoveRight,
            ["zoomIn"] = ScriptText.ZoomIn,
            ["zoomOut"] = ScriptText.ZoomOut,
            ["reset"] = ScriptText.Reset,
            ["resetZoom"] = ScriptText.ResetZoom,
            ["saveSvg"] = ExportText.SaveSvg,
            ["notSaved"] = ExportText.NotSaved,
            ["offline"] = ScriptText.Offline,
            ["offlineFor"] = ScriptText.OfflineFor("{0}"),
            ["sending"] = ScriptText.Sending("{0}"),
            ["removeFile"] = ScriptText.RemoveFile,
            ["signIn"] = ScriptText.SignInAgain,
            ["noAnswer"] = ScriptText.NoAnswer,
            ["reading"] = ScriptText.Reading("{0}"),
            ["tooLarge"] = ScriptText.TooLarge,
            ["signedOut"] = ScriptText.SignedOut,
            ["typingLost"] = ScriptText.TypingLost,
            ["notSent"] = ScriptText.NotSent,
            ["readingOption"] = PageText.ReadingOption("\0").ToString().Split('\0')[0],
        },
        AnalysisJson.Options);
}
