(** What each of the checker's tests establishes. *)

Require Import Checker Optimality.
From Coq Require Import Lia Lqa.

Lemma all_true k test : all k test = true -> forall i, (i < k)%nat -> test i = true.
Proof. unfold all. rewrite forallb_forall. intros H i Hi. apply H, in_seq. lia. Qed.

Lemma below_true p q : below p q = true <-> p < q.
Proof. unfold below. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

Lemma given_below p q (b : bool) : (if below p q then b else true) = true -> p < q -> b = true.
Proof. intros H L. apply below_true in L. now rewrite L in H. Qed.

Ltac at_index H Hi := apply (fun E => all_true _ _ E _ Hi) in H.

Section Tests.
  Variable t : table.

  Lemma feasible_true x : feasible t x = true -> allocation t x.
  Proof.
    intros [H S]%andb_prop. split.
    - intros i j Hi Hj. at_index H Hi. at_index H Hj. now apply Qle_bool_iff.
    - intros j Hj. at_index S Hj. now apply Qeq_bool_iff.
  Qed.

  Lemma table_ok_true : table_ok t = true -> forall i, player t i -> 0 < entitlements t i.
  Proof. intros [[_ H]%andb_prop _]%andb_prop i Hi. at_index H Hi. now apply below_true. Qed.

  Lemma supported_true x gamma :
    supported t x gamma = true -> (forall i, player t i -> 0 < gamma i) /\ supports t gamma x.
  Proof.
    intros [P H]%andb_prop. split.
    - intros i Hi. at_index P Hi. now apply below_true.
    - intros k j i Hk Hj Hi held. at_index H Hk. at_index H Hj. apply given_below in H; auto.
      at_index H Hi. now apply Qle_bool_iff.
  Qed.

  Lemma equal_levels_true x : allocation t x -> equal_levels t x = true -> equitable t x.
  Proof.
    intros Hx H. split; auto. intros i k Hi Hk. pose proof H as H'. at_index H Hi. at_index H' Hk.
    apply Qeq_bool_iff in H, H'. lra.
  Qed.

  Lemma no_helpful_transfer_true x : no_helpful_transfer t x = true -> settled t x.
  Proof.
    intros H i k j Hi Hk Hj lower. at_index H Hi. at_index H Hk. apply given_below in H; auto.
    at_index H Hj. apply andb_prop in H. destruct H as [unwanted good].
    split; intros held; apply Qle_bool_iff.
    - exact (given_below _ _ _ unwanted held).
    - exact (given_below _ _ _ good held).
  Qed.

  Lemma no_envy_true x : allocation t x -> no_envy t x = true -> envy_free t x.
  Proof. intros Hx H. split; auto. intros i k Hi Hk. at_index H Hi. at_index H Hk. now apply Qle_bool_iff. Qed.

  Lemma fair_shares_true x : allocation t x -> fair_shares t x = true -> proportional t x.
  Proof. intros Hx H. split; auto. intros i Hi. at_index H Hi. now apply Qle_bool_iff. Qed.

  Lemma equilibrium_true x : allocation t x -> equilibrium t x = true -> nash t x.
  Proof.
    intros Hx [[P _]%andb_prop [_ H]%supported_true]%andb_prop. apply supported_is_nash; auto.
    intros i Hi. at_index P Hi. now apply below_true.
  Qed.

  Lemma improves_true y x : improves t y x = true -> allocation t y /\ dominates t y x.
  Proof.
    intros [[F%feasible_true H]%andb_prop S]%andb_prop. split; auto. split.
    - intros i Hi. at_index H Hi. now apply Qle_bool_iff.
    - apply existsb_exists in S. destruct S as (i & Hi%in_seq & gain%below_true).
      exists i. split; auto. unfold player. lia.
  Qed.
End Tests.

(** All that an accepted certificate has passed. *)
Record accepted c := {
  is_entitled : forall i, player (table_of c) i -> 0 < entitlements (table_of c) i;
  is_allocation : allocation (table_of c) (allocation_of c);
  has_utilities : forall i, player (table_of c) i ->
    vector (utilities c) i == utility (table_of c) (allocation_of c) i;
  has_weights : present (weights c) = true -> exists gamma,
    (forall i, player (table_of c) i -> 0 < gamma i) /\ supports (table_of c) gamma (allocation_of c);
  has_claims : forall claim, In claim (claims c) -> claim_ok c claim = true
}.

Lemma check_true c : check c = true -> accepted c.
Proof.
  intros [[[[[_ T]%andb_prop F]%andb_prop U]%andb_prop W]%andb_prop C]%andb_prop. constructor.
  - now apply table_ok_true.
  - now apply feasible_true.
  - intros i Hi. at_index U Hi. now apply Qeq_bool_iff.
  - destruct (weights c) as [gamma|]; [|discriminate]. exists (vector gamma). now apply supported_true.
  - now apply forallb_forall.
Qed.
