# Prometheus alert rules for one depot, scraped under the job name `peer-depot`. docs/monitoring.md explains the metrics.
# Every process reports the figures of the whole depot, so each rule takes `max` across processes, never `sum`.
groups:
  - name: peer-depot
    rules:
      - alert: DepotProcessDown
        expr: up{job="peer-depot"} == 0 or absent(up{job="peer-depot"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'The depot process {{ $labels.instance }} does not answer.'

      - alert: DepotSourceDown
        expr: peer_depot_source_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} cannot read its {{ $labels.source }}. Its log says why.'

      - alert: DepotSweepStopped
        expr: time() - max(peer_depot_last_sweep_timestamp_seconds) > 120
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No sweep ends well, so embargoes and retries are not acted on. Start a worker, or read its log.

      - alert: DepotDiskLow
        expr: min(peer_depot_data_free_bytes) < 10 * 2 ^ 30
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'The data folder has {{ $value | humanize1024 }}B left. Uploads are refused when it is full.'

      - alert: DepotSubmissionsStuck
        expr: max(peer_depot_oldest_waiting_seconds{subject="submission", reason!="awaiting-checksum"}) > 900
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'A file received {{ $value | humanizeDuration }} ago has not been read. Run `peer-depot status`.'

      - alert: DepotReleaseOverdue
        expr: max(peer_depot_oldest_waiting_seconds{subject="article", state="embargoed"}) > 3600
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'An article has been free to leave for {{ $value | humanizeDuration }}, and is not released.'

      - alert: DepotQueueLong
        expr: max by (queue) (peer_depot_queue_jobs{state="waiting"}) > 1000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} jobs wait in the {{ $labels.queue }} queue. Add a worker.'

      - alert: DepotRepositoryPaused
        expr: max by (repository) (peer_depot_repository_paused) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.repository }} gets nothing until it is resumed. `peer-depot status` says why.'

      - alert: DepotRepositoryDown
        expr: max by (repository) (peer_depot_repository_down) == 1
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.repository }} has been down for six hours. Its deliveries wait; tell its manager.'

      - alert: DepotDeliveriesLate
        expr: max by (repository) (peer_depot_oldest_waiting_seconds{state="pending", reason!="article-not-due"}) > 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: 'A delivery to {{ $labels.repository }} is unsent after {{ $value | humanizeDuration }}.'

      - alert: DepotDeliveriesNeedDecision
        expr: max by (repository, state, reason) (peer_depot_deliveries{state=~"unconfirmed|failed"}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: >-
            {{ $value }} deliveries to {{ $labels.repository }} are {{ $labels.state }} ({{ $labels.reason }}).
            Settle them with `peer-depot delivery arrived` or `retry`.

      - alert: DepotDeliveriesUnanswered
        expr: >-
          max by (repository, reason) (peer_depot_oldest_waiting_seconds{state="sent", reason=~"answer-overdue|cannot-poll"})
          > 30 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: >-
            {{ $labels.repository }} has not said what became of a package ({{ $labels.reason }}). Ask its manager, and
            settle it with `peer-depot delivery arrived` or `retry`.

      - alert: DepotDepositsRejected
        expr: max by (repository) (increase(peer_depot_deposits_total{outcome="rejected"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.repository }} has refused a package. `peer-depot status` shows its words.'

      - alert: DepotDepositsSlow
        expr: histogram_quantile(0.9, max by (repository, le) (rate(peer_depot_deposit_duration_seconds_bucket[1h]))) > 128
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: 'One deposit in ten takes {{ $labels.repository }} more than two minutes. Check its timeoutSeconds.'

      - alert: DepotMailFailing
        expr: max(peer_depot_troubles{subject="mail"}) > 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Mail does not go out, so the depot's own alerts may reach nobody. Run `peer-depot mail list`.

      - alert: DepotTroubleLasts
        expr: max by (subject) (peer_depot_troubles{subject!="mail"}) > 0
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: 'Something of the kind "{{ $labels.subject }}" has failed for six hours. `peer-depot status` says why.'

      - alert: DepotDecisionLate
        expr: max by (subject) (peer_depot_oldest_undecided_seconds{subject!="overlay-paper"}) > 3 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: 'The oldest {{ $labels.subject }} has waited {{ $value | humanizeDuration }} for a decision in the console.'

      - alert: DepotEditorLate
        expr: max(peer_depot_oldest_undecided_seconds{subject="overlay-paper"}) > 90 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: 'An overlay paper has waited {{ $value | humanizeDuration }} for its editor.'

      - alert: DepotBackupOld
        expr: time() - max(peer_depot_last_backup_timestamp_seconds) > 2 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: No whole backup has been made for two days. Run `peer-depot backup`.
