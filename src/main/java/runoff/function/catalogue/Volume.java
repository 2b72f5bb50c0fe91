package runoff.function.catalogue;

/** What a reserving method is given after its triangle. */
public enum Volume {
  NONE,
  PREMIUM,
  PRIOR,
  /** The premium, which a loss ratio turns into a prior. */
  PREMIUM_AS_PRIOR
}
