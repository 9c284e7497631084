#include "export/claims.hpp"

#include "base/error.hpp"

namespace quadinv::exports {

Pipeline only_pipeline(const Claims& claims, const Naming& naming, const Capacity& capacity) {
  if (claims.powers.size() + claims.sboxes.size() != 1)
    throw UsageError(capacity.format + " takes one certificate");
  Pipeline pipeline = claims.sboxes.empty()
                          ? pipeline_of(claims.powers[0], capacity, naming.polynomial)
                          : pipeline_of(claims.sboxes[0]);
  pipeline.name = naming.name.value_or(pipeline.name);
  return pipeline;
}

}  // namespace quadinv::exports
