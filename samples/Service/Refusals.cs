namespace Service;

/// <summary>Turns what the library and the service refuse into an HTTP status with the reason.</summary>
internal static class Refusals
{
    public static async Task Answer(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && StatusOf(error) is int status)
        {
            string reason = error is BadHttpRequestException { InnerException: { } cause } ? cause.Message : error.Message;
            await Results.Problem(reason, statusCode: status).ExecuteAsync(context);
        }
    }

    private static int? StatusOf(Exception error) => error switch
    {
        BadHttpRequestException bad => bad.StatusCode,
        ArgumentException => StatusCodes.Status400BadRequest,
        KeyNotFoundException => StatusCodes.Status404NotFound,
        IOException or UnauthorizedAccessException => StatusCodes.Status500InternalServerError,
        _ => null,
    };
}
