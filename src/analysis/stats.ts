/** The dead state is not counted. All but `rules` are 0 where an error stopped the construction. */
export interface Stats {
  rules: number;
  nfaStates: number;
  dfaStates: number;
  minStates: number;
}
