(** The main theorems: whatever the checker accepts is true. *)

Require Import Checker Rankings Optimality Reflection.
From Coq Require Import Lqa.

Section Soundness.
  Variable c : certificate.
  Hypothesis accepts : check c = true.
  Local Notation t := (table_of c).
  Local Notation x := (allocation_of c).

  Theorem utilities_sound : allocation t x /\ forall i, player t i -> vector (utilities c) i == utility t x i.
  Proof. now destruct (check_true c accepts). Qed.

  Theorem pareto_optimal_sound : In ParetoOptimal (claims c) -> pareto_optimal t x.
  Proof.
    destruct (check_true c accepts) as [_ Hx _ W C]. intros (gamma & ? & ?)%C%W.
    now apply supported_is_pareto_optimal with gamma.
  Qed.

  Theorem equitable_sound : In Equitable (claims c) -> equitable t x.
  Proof. destruct (check_true c accepts) as [_ Hx _ _ C]. intros H%C. now apply equal_levels_true. Qed.

  Theorem leximin_sound : In Leximin (claims c) -> leximin t x.
  Proof.
    destruct (check_true c accepts) as [E Hx _ W C]. intros [(gamma & ? & ?)%W H1]%C%andb_prop.
    apply settled_is_leximin with gamma; auto using no_helpful_transfer_true.
  Qed.

  Theorem envy_free_sound : In EnvyFree (claims c) -> envy_free t x.
  Proof. destruct (check_true c accepts) as [_ Hx _ _ C]. intros H%C. now apply no_envy_true. Qed.

  Theorem proportional_sound : In Proportional (claims c) -> proportional t x.
  Proof. destruct (check_true c accepts) as [_ Hx _ _ C]. intros H%C. now apply fair_shares_true. Qed.

  Theorem nash_sound : In Nash (claims c) -> nash t x.
  Proof. destruct (check_true c accepts) as [_ Hx _ _ C]. intros H%C. now apply equilibrium_true. Qed.

  Theorem dominated_sound : In Dominated (claims c) -> ~ pareto_optimal t x.
  Proof.
    destruct (check_true c accepts) as [_ _ _ _ C]. intros H%C [_ optimal]. simpl in H.
    destruct (improvement c) as [y|]; [|discriminate].
    apply improves_true in H. now apply (optimal (cells y)).
  Qed.

  Theorem unequal_levels_exclude i k :
    In Leximin (claims c) -> player t i -> player t k -> ~ level t x i == level t x k ->
    forall y, ~ (pareto_optimal t y /\ equitable t y).
  Proof.
    intros H%leximin_sound Hi Hk unequal. destruct (check_true c accepts) as [E _ _ _ _].
    destruct (Qlt_le_dec (level t x i) (level t x k)).
    - now apply (unequal_leximin_excludes t E x i k).
    - apply (unequal_leximin_excludes t E x k i); auto. lra.
  Qed.
End Soundness.

(** So the definition of leximin is not met for want of a ranking. *)
Theorem ranking_exists t x : exists l, ranking t x l.
Proof. apply sorting. Qed.

Check utilities_sound. Print Assumptions utilities_sound.
Check pareto_optimal_sound. Print Assumptions pareto_optimal_sound.
Check equitable_sound. Print Assumptions equitable_sound.
Check leximin_sound. Print Assumptions leximin_sound.
Check envy_free_sound. Print Assumptions envy_free_sound.
Check proportional_sound. Print Assumptions proportional_sound.
Check nash_sound. Print Assumptions nash_sound.
Check dominated_sound. Print Assumptions dominated_sound.
Check unequal_levels_exclude. Print Assumptions unequal_levels_exclude.
Check ranking_exists. Print Assumptions ranking_exists.
