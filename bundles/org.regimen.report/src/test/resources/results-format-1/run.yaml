results_format: 1
regimen: dev
started: 2026-12-20T05:03:25Z
java: 17.0.15+6-Debian-1deb12u1
title: Saved in format 1
study_file: /study/study.yaml
data:
- file: /study/cohort.csv
  sha256: f4d0816aee0ca7bb4fc90f13e01b204caf6480669423161048c20d74ff7803f6
analyses:
- name: weighted
  estimator: ipw-kaplan-meier
  subjects: 120
  rows: 301
  events: 48
  end: 3.0
  reference: never
  seed: 1
  replicates: 3
  failed_replicates: 0
  method: percentile
  confidence: 0.95
- name: cox
  estimator: msm-cox
  subjects: 120
  rows: 301
  events: 48
  end: 3.0
  reference: never
  seed: 1
  replicates: 3
  failed_replicates: 0
  method: percentile
  confidence: 0.95
bundles: {}
files:
  balance.csv: c0ef1101010ad6b6cda43c5ff32c1b24249d78f15aaa1ac1e1769ea14383bd13
  baseline.csv: d79d8dbfdc6b43d76775b48a3872077d15348ab14910f30c367410751e2cd1ca
  coefficients.csv: 8c66380c178f0a3245421ee58d2fbf285e392cc498b741564cdfb5e4bf011490
  comparisons.csv: c7fa78abda2d47ca4aecea7c09178f25d0c258929a8c156b0cf14b16db816dda
  curves.csv: 494be518319076c10d5add7b5a0464242fcfbc4814a773b49f396741c95665d6
  e-values.csv: 4bc5f4dc6b9962b95d2d32c37d5a89904ad08c15f3b5c665a3bc3912761f0bbd
  estimates.csv: 1331406b4d28c6863a93288ec059b0e027f0f4920fac996a355a6762b1800a04
  figures/01-comparison-curves.pdf: 5158af33d1640e81471c44a46953fee9b5e69b5bcf10314d15f0df79ea0330c6
  figures/01-comparison-curves.png: bcc6a0ebaa060cedd11d9ab182f894e95e27bc4390a34192dffe36efb262cb83
  figures/01-comparison-curves.svg: 5b90943584b04b95201165d53af6653049cc6cb024fa84e1eca6561b99c7ac8a
  figures/02-comparison-risk.pdf: 73210e136763bdfca7c2fd475152b1f989cdd0222d9867c2f261aa93d5f34d8d
  figures/02-comparison-risk.png: 10955dff6dffeb79548df76b3594dfba3aed5080e0fa4953df7b08272aee2336
  figures/02-comparison-risk.svg: 81f2d42eb909b704bb276323c684e16134b6f5a12a824883a593093d2b78c10e
  figures/03-comparison-risk-difference.pdf: 9c1754d938591b700d7b55f539096e302dd90302409b465c7079988d60d35368
  figures/03-comparison-risk-difference.png: d0bcd45770da9f5944cfe71f1d705f3106f00be83dca43da0fbca1d403b58fda
  figures/03-comparison-risk-difference.svg: 8dd1356dbceb53cc903140b36e2ea0e755ed0226a051a0973b69773c0e57eba0
  figures/04-comparison-risk-ratio.pdf: 8a57591eca86188d3920ab3203cc02085745f4eea9d851272dd0167431d0f21f
  figures/04-comparison-risk-ratio.png: 6254c3a83f85892e76ea78a85f17ba0d0d74c41349ccd1139b1c9544a977dff5
  figures/04-comparison-risk-ratio.svg: 4a2b3e85d9a081ee55e5a2faeffa0f3730a4fd9abaa5f56524ff00e66e3b26e1
  figures/05-weighted-risk.pdf: 2ffe7cfc2132256da421059f62789500ed308ba382f13d881a0795ae7f450dd3
  figures/05-weighted-risk.png: 423c1124e710280349c098aca9f66050595ac3b71fad8edbf92b7308059ca34a
  figures/05-weighted-risk.svg: 3c5e5848ef3fe4c2edb2fb8b7f01d65e80213b9f4490c4b179efaf236569a18f
  figures/06-weighted-treatment-started.pdf: 525faabcb8d396b2e127f4cf95d279bb6c540094f94bf75fdcec01733546d073
  figures/06-weighted-treatment-started.png: ce0650ba427a5e23f41c38405f7063d1d6c3c8b377bd4e0d15dad00fc1f724fa
  figures/06-weighted-treatment-started.svg: c4f05d621fd19580de2c98b18c7e39c0c7742c602139378ea3a22bcc80993b91
  figures/07-weighted-risk-difference.pdf: 391f8e11b8eb1c56a6a6bfbe7a225eafd27b127572ddad8e5846f9780391c87e
  figures/07-weighted-risk-difference.png: 22c0fcf362e59054df84b738e9eaa045d5da7dbed3e645e1e2593b2b641510ac
  figures/07-weighted-risk-difference.svg: ec94e2d1d1cfed62003bf06c9ffe67e3366b50bdd97da2f1a5d15402c2e91204
  figures/08-weighted-weights.pdf: 5d62c2727e720cb491406d6ac3aa6c9ca46b18bc258f06ba227d0778e785b1e5
  figures/08-weighted-weights.png: 313698059e7f2e9e0f9f630dfd4a1e2ef386ff6e807f52817d92b9a201d41697
  figures/08-weighted-weights.svg: c5f965adcb7af57fb28c95535b190036c3668ee1950c622aa78581d65d21b836
  figures/09-weighted-balance.pdf: fe149653f723988fca9ffe5210a687bfaa9391691c8bd273dd786ae28a75f915
  figures/09-weighted-balance.png: fb6e617883b6ab83fc8e0c268ddb79e3aefa71c4f6cac90e4137c66a67e8a192
  figures/09-weighted-balance.svg: 39dad46e5c2fc1bf5726c87d3bf844fe9369eade154f4cbc38ecaf0da1eec72a
  figures/10-cox-risk.pdf: 34138f805b435e13b5dd48aecba3d7bfac152d0a11b664c243c1e251dd59ef23
  figures/10-cox-risk.png: 2c3ed41a8ea710ddd8f179427d5a552b171176273598e721e8865c25ca23c517
  figures/10-cox-risk.svg: e1aedf9440f7f91654d23cf12cb74d10eb560a5f6287056dd03f737e615fe706
  figures/11-cox-risk-difference.pdf: 897dcfd21c059fe701826b802fd91b23f42204ba4ac823bc0156a6178c25b04e
  figures/11-cox-risk-difference.png: 7662a6db94586b5d7a3e85b83d6dedda48ae2f29cc061cdb7268f6de6383b987
  figures/11-cox-risk-difference.svg: ab6f705382ee88910e7a57a3525bf16ef117d6818321368e76264528ff73f513
  figures/12-cox-balance.pdf: fe149653f723988fca9ffe5210a687bfaa9391691c8bd273dd786ae28a75f915
  figures/12-cox-balance.png: fb6e617883b6ab83fc8e0c268ddb79e3aefa71c4f6cac90e4137c66a67e8a192
  figures/12-cox-balance.svg: 39dad46e5c2fc1bf5726c87d3bf844fe9369eade154f4cbc38ecaf0da1eec72a
  figures/13-cox-weights.pdf: fe61ff1c77f514c50cf1bb4b8959babd2b5f3139b8a476fa499812da12c597e1
  figures/13-cox-weights.png: 64d66c0f17b707840f7363ab03374eb94b2124ad5322a33661e60587007af3ad
  figures/13-cox-weights.svg: eb78bf1062ba99b2111169cd6b76a2048dae3f322929d0c0644c2ee671f602f8
  findings.csv: b60300807709ff5925c436edbb2f544df500179c66819532a6612ecd313639ee
  follow-up.csv: 0e3b314d74831cc7011d35a3b215d28fcd57fbc76366a33831dbc3e2dc2d2225
  models.csv: 204ab8b31e2232c40e313c065e41419382e70cc75cc20938aec069feff2ab042
  overlap.csv: afa3eccdfedf19e0516a74291977bd8a023e79fb3d2753c1e3fd8c1eca6431d9
  plots.csv: fa9da932b7726853de6fc3e9dd768d5e70e107c188edc5a5c7b9ed3f95dd9ac9
  protocol.csv: eaaded1965b5b752c4cbe67fd14e2e635afb278fe085c5ad0776d56756a46447
  replicates.csv: 38f385885f8d813b6d66a6c1628b924ac1df49efe1138713c500125783fba9b5
  report.html: f27d1ef04c13731b89604588df2b4aad4b7c506e8bd9da47aba9a8568631ff5b
  stages.csv: 84854464a3aba6db603778e628d9eae39879892bf0b68980d08de9408773f5f9
  summary.txt: 60038e88ac60a419533a8da4dc0528b4a66fbbb766fe130ab18d330890000b49
  truncation.csv: 32683866d27cb48e737fd9feefbf676c89587fe29a82b229db25f9d885cd09c1
  weights.csv: 13812f2cc06aba9f5367877c9442e2ef9494d385ab6b3f81ec08ff441df4202d
study: |
  format: 1
  title: Saved in format 1
  data: {file: cohort.csv, id: id, time: visit, treatment: treated, treatment_pattern: initiation, outcome: died}
  strategies: {never: {set: 0}, always: {set: 1}}
  reference: never
  weights:
    treatment: {numerator: 1, denominator: sick}
  bootstrap: {replicates: 3}
  analyses:
    weighted: {estimator: ipw-kaplan-meier}
    cox: {estimator: msm-cox}
