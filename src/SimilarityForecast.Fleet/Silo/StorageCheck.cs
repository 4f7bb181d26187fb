using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>Stops a silo without storage when it starts, rather than at its first append.</summary>
internal sealed class StorageCheck(IServiceProviderIsService services) : IConfigurationValidator
{
    public void ValidateConfiguration()
    {
        if (!services.IsService(typeof(IGrainStorage)))
        {
            throw new OrleansConfigurationException(
                "AddSeriesGrains needs a default grain storage, and the silo has none; add one, as with AddRedisGrainStorageAsDefault or AddMemoryGrainStorageAsDefault.");
        }
    }
}
