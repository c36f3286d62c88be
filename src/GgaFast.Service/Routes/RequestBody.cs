using GgaFast.Formats;
using GgaFast.Service.Uploads;

namespace GgaFast.Service.Routes;

/// <summary>Takes the files and the options out of a request.</summary>
internal static class RequestBody
{
    /// <summary>A body that is no form is the problem itself. The API key is left behind.</summary>
    public static async Task<SentRequest> Receive(HttpRequest request)
    {
        CancellationToken gone = request.HttpContext.RequestAborted;
        bool isForm =
            request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;
        IFormCollection form = isForm ? await ReadForm(request, gone) : FormCollection.Empty;

        List<SentFile> files = [];
        if (!isForm)
            files.Add(new("problem", "problem", await Drain(request.Body, gone)));
        foreach (IFormFile file in form.Files)
            files.Add(new(file.Name, file.FileName, await Drain(file.OpenReadStream(), gone)));

        IEnumerable<SentOption> options =
            from option in request.Query.Where(pair => pair.Key != "key").Concat(form)
            from value in option.Value
            select new SentOption(option.Key, value ?? "");
        return new(files, [.. options]);
    }

    public static async Task<byte[]> Drain(Stream stream, CancellationToken token)
    {
        using var bytes = new MemoryStream();
        await stream.CopyToAsync(bytes, token);
        return bytes.ToArray();
    }

    private static async Task<IFormCollection> ReadForm(HttpRequest request, CancellationToken token)
    {
        try
        {
            return await request.ReadFormAsync(token);
        }
        catch (IOException fault) when (fault is not BadHttpRequestException)
        {
            throw new InputException("the form is cut short, or its boundary is wrong");
        }
    }
}
